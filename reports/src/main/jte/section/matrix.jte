@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.results.Names
@import dev.reftorture.reports.view.Column
@import dev.reftorture.reports.view.Entry
@import dev.reftorture.reports.view.Glossary
@import dev.reftorture.reports.view.Grid
@import dev.reftorture.reports.view.Groups
@import dev.reftorture.reports.view.Words
@import java.util.List
@param Page page
!{List<Entry> entries = page.findings().entries();}
!{List<Column> columns = List.copyOf(Groups.sorted(entries, Column::of).keySet());}
<section id="matrix">
<h2>Matrix</h2>
<p class="note">The evidence: a sign for each cell, which leads to its outcomes or its failure. @template.part.terms(Glossary.of(entries))</p>
<form id="filter">
<span class="scripted" hidden>
<label>Find <input type="search" name="text" placeholder="scenario or control"></label>
@template.part.choice("subject", "Subject", columns.stream().map(Column::subject).distinct().sorted(Names.SUBJECT_ORDER).toList())
@template.part.choice("engine", "Engine", columns.stream().map(Column::engine).distinct().toList())
@template.part.choice("platform", "Where", columns.stream().map(column -> column.platform().label()).distinct().toList())
<label><input type="checkbox" name="problems"> Problems only</label>
</span>
<label><input type="checkbox" name="controls" checked="${entries.stream().allMatch(Entry::isControl)}"> Show controls</label>
<output name="shown"></output>
</form>
<a class="skip" href="#detection">Skip the matrix</a>
@for(Grid grid : Grid.byScenario(entries))
  <div class="scroll${grid.isTall() ? " tall" : ""}" tabindex="0"><table class="grid">
  @template.part.gridHead(grid, "Scenario")
  <tbody>
  @for(Grid.Row row : grid.rows())
    <tr class="${row.isRoutineControl() ? "control" : null}">
    <th scope="row" class="name"><a href="#${page.scenarioAnchor(row.first())}">${row.first().cell().scenario()}</a>@if(row.first().cell().variant() != null) <i>${row.first().variant()}</i>@endif</th>
    @for(List<Entry> slot : row.slots())
      <td>@for(Entry entry : slot)<a class="mark ${entry.status().id()}" href="#${entry.anchor()}" title="${entry.verdict()}" aria-label="${entry.verdict()}">${Words.sign(entry.status())}</a>@endfor</td>
    @endfor
    </tr>
  @endfor
  </tbody>
  </table></div>
@endfor
@template.part.key()
</section>
