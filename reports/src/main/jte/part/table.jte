@import dev.reftorture.reports.view.Table
@import java.util.List
@param Table table
@param String style
@param boolean exported = true
<figure class="table">
<div class="scroll" tabindex="0" role="group" aria-label="Table"><table class="${style}">
<thead>
@if(!table.platforms().isEmpty())
  <tr class="platforms"><td class="name"></td>@template.part.spans(table.platforms())</tr>
@endif
<tr>
@for(int at = 0; at < table.headings().size(); at++)
  !{Table.Heading heading = table.headings().get(at);}
  <th scope="col" class="${at == 0 ? "name" : heading.numeric() ? "number" : null}">${heading.text()}@if(!heading.note().isEmpty())<small>${heading.note()}</small>@endif</th>
@endfor
</tr>
</thead>
<tbody>
@for(List<Table.Value> row : table.rows())
  <tr><th scope="row" class="name ${row.getFirst().style()}">@template.part.value(row.getFirst())</th>
  @for(int at = 1; at < row.size(); at++)
    <td class="${table.headings().get(at).numeric() ? "number " : ""}${row.get(at).style()}">@template.part.value(row.get(at))</td>
  @endfor
  </tr>
@endfor
</tbody>
</table></div>
<figcaption>${table.caption()}@if(exported) @template.part.exports(table)@endif</figcaption>
</figure>
