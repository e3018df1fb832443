@import dev.reftorture.reports.results.Cell
@import dev.reftorture.reports.results.Grade
@import dev.reftorture.reports.results.Names
@import dev.reftorture.reports.results.Outcome
@import dev.reftorture.reports.results.Status
@import dev.reftorture.reports.view.Entry
@import dev.reftorture.reports.view.Numbers
@param Entry entry
!{Cell cell = entry.cell();}
@if(!entry.outcomes().isEmpty())
  <ul class="seen">
  @for(Outcome outcome : entry.outcomes())
    <li><code>${outcome.id()}</code> × ${Numbers.exact(outcome.count())}@if(outcome.grade() != Grade.ACCEPTABLE) <span class="grade ${outcome.grade().id()}">${outcome.grade().id()}</span>@endif${entry.seenIn(outcome)}</li>
  @endfor
  </ul>
@endif
@if(!cell.backedBy().isEmpty())
  <small>The same check caught ${String.join(", ", cell.backedBy())}.</small>
@elseif(entry.status() == Status.PASSED && !Names.isCalibration(cell.scenario()))
  <small>No caught control backs this pass.</small>
@endif
@if(!cell.configurations().isEmpty())
  <small>Configurations: ${String.join("; ", cell.configurations())}</small>
@endif
@if(entry.status().ran())
  <small>Host ${entry.host().id()}, ${Numbers.duration(entry.cell().millis())}@if(!entry.extent().isEmpty()), ${entry.extent()}@endif.</small>
@endif
