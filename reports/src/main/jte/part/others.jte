@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.view.Entry
@import dev.reftorture.reports.view.Numbers
@import java.util.List
@param Page page
@param List<Entry> entries
@if(!entries.isEmpty())
  <details class="bulk"><summary>${Numbers.count(entries.size(), "more cell")} with this cause</summary>
  @for(Entry entry : entries)
    @template.part.failure(page, entry, false)
  @endfor
  </details>
@endif
