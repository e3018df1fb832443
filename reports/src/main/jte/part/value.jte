@import dev.reftorture.reports.view.Table
@param Table.Value value
@if(value.anchor() == null)${value.text()}@else<a href="#${value.anchor()}">${value.text()}</a>@endif@if(!value.note().isEmpty())<small>${value.note()}</small>@endif