@import dev.reftorture.reports.results.Names
@import dev.reftorture.reports.view.Allowance
@import dev.reftorture.reports.view.Numbers
@import dev.reftorture.reports.view.Observation
@import dev.reftorture.reports.view.OutcomeTable
@param OutcomeTable table
@param boolean manyHosts
<div class="scroll" tabindex="0"><table class="outcomes">
<thead>
<tr class="platforms"><th rowspan="2" scope="col" class="name">Outcome</th>
@template.part.spans(table.platforms())
<th colspan="${table.models().size()}" scope="colgroup" class="span modelled">modelled: is it allowed?</th></tr>
<tr>
@for(Observation observation : table.observations())
  <th scope="col" class="number">${observation.column().subject()}<small>@if(manyHosts)${observation.host()}<br>@endif${Numbers.compact(observation.samples())} samples</small></th>
@endfor
@for(String model : table.models())
  <th scope="col">${model}<small>${Names.describedBy(model)}</small></th>
@endfor
</tr>
</thead>
<tbody>
@for(OutcomeTable.Row row : table.rows())
  <tr><th scope="row" class="name"><code>${row.id()}</code> <span class="grade ${row.grade().id()}">${row.grade().id()}</span><small>${row.explanation()}</small></th>
  @for(Observation observation : table.observations())
    !{long count = observation.count(row.id());}
    <td class="number ${count == 0 ? "unseen" : row.grade().id()}">${Numbers.exact(count)}<small>${observation.rate(count)}</small></td>
  @endfor
  @for(Allowance allowance : row.allowances())
    <td class="${allowance.kind().id()} ${row.grade().id()}">${allowance.text()}@if(allowance.kind() == Allowance.Kind.ALLOWED && table.neverSaw(row))<small>never seen</small>@endif</td>
  @endfor
  </tr>
@endfor
</tbody>
</table></div>
