@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.results.Failure
@import dev.reftorture.reports.view.Entry
@param Page page
@param Entry entry
@param boolean withReplay = true
!{Failure failure = entry.cell().failure();}
@if(page.pictures().sameAs(entry) instanceof Entry drawn)
  <p><a href="#${drawn.anchor()}">Its picture</a> is that of ${drawn.title()}: the execution is the same.</p>
@endif
@if(failure != null)
  <div class="beside">
  @template.part.picture(page.pictures(), entry.anchor(), true)
  <pre tabindex="0">${failure.trace()}</pre>
  </div>
  @if(withReplay)
    @template.part.replay(failure)
  @endif
@endif
