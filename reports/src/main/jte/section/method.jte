@import dev.reftorture.reports.results.Results
@import dev.reftorture.reports.view.Listings
@import dev.reftorture.reports.view.Table
@param Results results
<section id="method">
<h2>Method</h2>
<dl class="bases">
<dt class="hardware">hardware</dt><dd>Real threads on the named processor. It shows what happened there, and rules nothing out.</dd>
<dt class="emulated">emulated</dt><dd>Another architecture's code under an emulator. It shows that the code runs, and is no evidence about ordering.</dd>
<dt class="modelled">modelled</dt><dd>A search of the executions that a model allows, within the scenario's bounds. Nothing was measured on the architecture that it describes.</dd>
</dl>
@for(Table table : Listings.ofMethod(results))
  @template.part.table(table, "list")
@endfor
</section>
