@import dev.reftorture.reports.results.Status
@import dev.reftorture.reports.view.Words
<p class="key">
@for(Status status : Status.values())
  <span><span class="mark ${status.id()}">${Words.sign(status)}</span> ${Words.label(status)}</span>
@endfor
<span>An empty place was not planned.</span>
</p>
