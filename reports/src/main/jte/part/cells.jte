@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.results.Verdict
@import dev.reftorture.reports.view.Entry
@import dev.reftorture.reports.view.Numbers
@import java.util.List
@param Page page
@param List<Entry> entries
<div class="scroll"><table class="list cells">
<thead><tr><th>Verdict</th><th>Subject</th><th>Engine</th><th>Where</th><th>Extent</th><th>Detail</th></tr></thead>
<tbody>
@for(Entry entry : entries)
  !{boolean failed = entry.cell().verdict() == Verdict.FAIL;}
  <tr id="${failed ? null : entry.anchor()}">
  <td>@template.part.status(entry.status(), entry.verdict())</td>
  <td>${entry.code()}</td>
  <td>${entry.cell().engine()}</td>
  <td>${entry.platform().label()}<small>${entry.host().id()}</small></td>
  <td>${entry.extent()}@if(entry.status().ran())<small>${Numbers.duration(entry.cell().millis())}</small>@endif</td>
  <td>${entry.reason()}
  @if(failed)
    <a href="#${entry.anchor()}">The failure</a>
  @else
    @template.part.facts(entry)
    @template.part.trace(page, entry)
  @endif
  </td>
  </tr>
@endfor
</tbody>
</table></div>
