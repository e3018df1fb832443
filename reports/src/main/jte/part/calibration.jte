@import dev.reftorture.reports.view.Calibration
@import dev.reftorture.reports.view.Column
@import dev.reftorture.reports.view.Numbers
@import dev.reftorture.reports.view.Observation
@import dev.reftorture.reports.view.ScenarioView
@param Calibration calibration
<h3>Calibration of each binding</h3>
@if(calibration.rows().isEmpty())
  <p class="note">No calibration ran on hardware.</p>
@else
  <p class="note">How often each litmus test showed its weak outcome when every access went through the binding.
  Where a binding shows none, stress through it is unlikely to show a bug that needs that reordering.</p>
  <div class="scroll" tabindex="0"><table id="calibration">
  <thead>
  <tr class="platforms"><th rowspan="2" scope="col" class="name">Litmus test</th>@template.part.spans(calibration.platforms())</tr>
  <tr>@for(Column column : calibration.columns())<th scope="col" class="number">${column.subject()}</th>@endfor</tr>
  </thead>
  <tbody>
  @for(ScenarioView row : calibration.rows())
    <tr><th scope="row" class="name"><a href="#${row.anchor()}">${row.scenario().id()}</a></th>
    @for(Column column : calibration.columns())
      @if(calibration.at(row, column).orElse(null) instanceof Observation observation)
        !{long weak = calibration.weak(row, observation);}
        <td class="number ${weak == 0 ? "unseen" : "interesting"}">${observation.rate(weak)}<small>${Numbers.exact(weak)} of ${Numbers.compact(observation.samples())}</small></td>
      @else
        <td class="unknown">not run</td>
      @endif
    @endfor
    </tr>
  @endfor
  </tbody>
  </table></div>
@endif
