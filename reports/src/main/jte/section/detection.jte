@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.results.Status
@import dev.reftorture.reports.view.Entry
@import dev.reftorture.reports.view.FailureGroup
@import dev.reftorture.reports.view.Grid
@import dev.reftorture.reports.view.Listings
@import dev.reftorture.reports.view.Words
@import java.util.List
@param Page page
!{List<Grid> grids = page.controls();}
<section id="detection">
<h2>Controls</h2>
@if(grids.isEmpty())
  <p class="note">These results have no controls.</p>
@else
  <p class="note">A control is a variant that is broken on purpose, and a pass counts only where the same check catches one.
  ${Words.sign(Status.CAUGHT)} gives the samples (hardware) or executions (modelled) that the quickest catch took.
  ${Words.sign(Status.NOT_OBSERVED)} marks a bug that did not or cannot show there: that check's passes say nothing about it.</p>
@endif
@for(int index = 0; index < grids.size(); index++)
  !{Grid grid = grids.get(index);}
  <a class="skip" href="#after-controls-${index}">Skip the table</a>
  <div class="scroll" tabindex="0"><table class="power">
  @template.part.gridHead(grid, "Control")
  <tbody>
  @for(Grid.Row row : grid.rows())
    <tr><th scope="row" class="name">${row.first().variant()}<small>${page.fault(row.first().variant())}</small></th>
    @for(List<Entry> slot : row.slots())
      <td>
      @for(Entry entry : slot)
        @if(entry.status().open())
          <a class="mark ${entry.status().id()}" href="#${entry.anchor()}" title="${entry.reason()}" aria-label="${entry.verdict()}">${Words.sign(entry.status())}</a>
        @else
          <a class="status ${entry.status().id()}" href="#${entry.anchor()}" title="${entry.verdict()}: ${entry.reason()}">${Words.sign(entry.status())}&nbsp;${entry.catchOrVerdict()}</a>
        @endif
      @endfor
      </td>
    @endfor
    </tr>
  @endfor
  </tbody>
  </table></div>
  <p class="note" id="after-controls-${index}">@template.part.exports(Listings.ofControls(grid, index + 1))</p>
@endfor
@if(!grids.isEmpty())
  @template.part.key()
@endif
!{List<FailureGroup> controls = FailureGroup.caughtControls(page.findings());}
@if(!controls.isEmpty())
  <h3>How each control was caught</h3>
@endif
@for(FailureGroup group : controls)
  <details class="scenario">
  <summary><span class="mark caught" title="caught">${Words.sign(Status.CAUGHT)}</span>
  <b>${group.name()}</b> <span class="claim">${page.fault(group.name())}</span></summary>
  <div>
  @template.part.failure(page, group.entries().getFirst(), true)
  @template.part.others(page, group.others())
  </div>
  </details>
@endfor
</section>
