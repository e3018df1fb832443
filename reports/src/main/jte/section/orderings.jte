@import dev.reftorture.reports.results.AuditRow
@import dev.reftorture.reports.results.Cost
@import dev.reftorture.reports.results.Host
@import dev.reftorture.reports.results.Results
@import dev.reftorture.reports.view.Numbers
@import dev.reftorture.reports.view.OrderingTable
@param Results results
!{OrderingTable table = OrderingTable.of(results.orderings());}
<section id="orderings">
<h2>Orderings</h2>
@if(table.rows().isEmpty())
  <p class="note">These results do not record what the orderings compile to.</p>
@else
  <p class="note">The compiler's own output. Where a broken variant compiles to the same instructions, no test on that hardware can tell it from the correct code.</p>
  <div class="scroll" tabindex="0"><table class="list">
  <thead><tr><th>Operation</th>@for(String target : table.targets())<th>${target}</th>@endfor</tr></thead>
  <tbody>
  @for(OrderingTable.Row row : table.rows())
    <tr><th scope="row">${row.operation()}@if(!row.variant().isEmpty())<small><i>${row.variant()}</i></small>@endif</th>
    @for(OrderingTable.Code code : row.codes())
      <td>
      @if(code.instructions().isEmpty())<small>${code.recorded() ? "no instruction" : "not recorded"}</small>@else<pre>${String.join("\n", code.instructions())}</pre>@endif
      @if(code.sameAsDefault())<span class="grade interesting">same as the correct code</span>@endif
      </td>
    @endfor
    </tr>
  @endfor
  </tbody>
  </table></div>
@endif
@if(results.audit().isEmpty())
  <p class="note">These results have no audit of the orders.</p>
@else
  <h3>Audit (modelled)</h3>
  <div class="scroll" tabindex="0"><table class="list">
  <thead><tr><th>Place</th><th>Operation</th><th>Order today</th><th>Weakest that passes</th><th>Any weaker order gives</th></tr></thead>
  <tbody>
  @for(AuditRow row : results.audit())
    <tr><td><code>${row.place()}</code></td><td>${row.operation()}</td><td>${row.order()}</td><td>${row.weakest()}</td>
    <td>${row.failure() == null ? "There is no weaker order." : row.failure()}</td></tr>
  @endfor
  </tbody>
  </table></div>
@endif
@if(!results.costs().isEmpty())
  !{var emulated = results.hosts().stream().filter(Host::emulated).map(Host::id).toList();}
  <h3>Costs</h3>
  <div class="scroll" tabindex="0"><table class="list">
  <thead><tr><th>Operation</th><th>Subject</th><th>Contention</th><th class="number">Nanoseconds</th><th>Host</th></tr></thead>
  <tbody>
  @for(Cost cost : results.costs())
    <tr><td>${cost.operation()}</td><td>${cost.subject()}</td><td>${cost.contended() ? "contended" : "none"}</td>
    <td class="number">${Numbers.digits(cost.nanos())} ± ${Numbers.digits(cost.error())}</td>
    <td>${cost.host()}${emulated.contains(cost.host()) ? " (emulated)" : ""}</td></tr>
  @endfor
  </tbody>
  </table></div>
@endif
</section>
