@import dev.reftorture.reports.results.Names
@import dev.reftorture.reports.view.Span
@import java.util.List
@param List<Span> spans
@for(Span span : spans)
  <th scope="colgroup" colspan="${span.width()}" class="span ${span.platform().basis().id()}">${span.label()}@if(!Names.describedBy(span.label()).isEmpty())<small>${Names.describedBy(span.label())}</small>@endif</th>
@endfor
