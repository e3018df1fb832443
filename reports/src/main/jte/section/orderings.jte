@import dev.reftorture.reports.view.Table
@import java.util.List
@param List<Table> tables
<section id="orderings">
<h2>Orderings</h2>
@for(Table table : tables)
  @template.part.table(table, "list")
@endfor
</section>
