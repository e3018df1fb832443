@import dev.reftorture.reports.results.Status
@import dev.reftorture.reports.view.Words
@param Status status
@param String text
<span class="status ${status.id()}"><span aria-hidden="true">${Words.sign(status)}</span> ${text}</span>
