@import dev.reftorture.reports.view.Column
@import dev.reftorture.reports.view.Grid
@param Grid grid
@param String corner
<thead>
<tr class="platforms"><th rowspan="3" scope="col" class="name">${corner}</th>@template.part.spans(grid.platforms())</tr>
<tr class="engines">@template.part.spans(grid.engines())</tr>
<tr class="subjects">
@for(Column column : grid.columns())
  <th scope="col" data-subject="${column.subject()}" data-engine="${column.engine()}" data-platform="${column.platform().label()}">${column.subject()}</th>
@endfor
</tr>
</thead>
