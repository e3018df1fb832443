@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.results.Verdict
@import dev.reftorture.reports.view.Entry
@import dev.reftorture.reports.view.Numbers
@import java.util.List
@param Page page
@param List<Entry> entries
<%-- The cell that a link names shows by itself, just above its scenario's outcomes. --%>
<details class="cells"><summary>${Numbers.count(entries.size(), "cell")}</summary></details>
@for(Entry entry : entries)
  !{boolean failed = entry.cell().verdict() == Verdict.FAIL;}
  <div class="cell" id="${failed ? null : entry.anchor()}">
  @template.part.status(entry.status(), entry.verdict()) ${entry.title()}
  <p>${entry.reason()}@if(failed) <a href="#${entry.anchor()}">The failure</a>@endif</p>
  @if(!failed)
    @template.part.facts(entry)
    @template.part.trace(page, entry)
  @endif
  </div>
@endfor
