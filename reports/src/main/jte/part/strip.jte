@import dev.reftorture.reports.view.Strip
@param Strip strip
<div class="strip">@for(Strip.Mark mark : strip.marks())<span class="mark ${mark.style()}" title="${mark.title()}">${mark.sign()}</span>@endfor</div>
