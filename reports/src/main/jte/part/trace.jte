@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.results.Failure
@import dev.reftorture.reports.view.Entry
@param Page page
@param Entry entry
!{Failure failure = entry.cell().failure();}
@if(page.pictures().sameAs(entry) instanceof Entry drawn)
  <p><a href="#${drawn.anchor()}">Its picture</a> is that of ${drawn.title()}: the execution is the same.</p>
@endif
<div class="beside">
@if(page.pictures().at(entry.anchor()) != null)
  <div class="scroll" tabindex="0">@template.figure(page.pictures().at(entry.anchor()))</div>
@endif
@if(failure != null)
  <pre tabindex="0">${failure.trace()}</pre>
@endif
</div>
@if(failure != null)
  @if(failure.replay() != null && !failure.trace().contains(failure.replay()))
    <p class="command">Replay: <code>${failure.replay()}</code></p>
  @elseif(failure.witness() != null && failure.replay() == null)
    <p class="command">Witness: <code>${failure.witness()}</code></p>
  @endif
@endif
