@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.results.Failure
@import dev.reftorture.reports.view.Entry
@param Page page
@param Entry entry
!{Failure failure = entry.cell().failure();}
@if(page.figure(entry.anchor()) != null)
  <div class="scroll" tabindex="0">@template.figure(page.figure(entry.anchor()))</div>
@endif
@if(failure != null)
  <pre>${failure.trace()}</pre>
  @if(failure.replay() != null && !failure.trace().contains(failure.replay()))
    <p class="command">Replay: <code>${failure.replay()}</code></p>
  @elseif(failure.witness() != null && failure.replay() == null)
    <p class="command">Witness: <code>${failure.witness()}</code></p>
  @endif
@endif
