@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.results.Bug
@import dev.reftorture.reports.results.Failure
@import dev.reftorture.reports.view.BugView
@import java.util.List
@param Page page
@param List<BugView> bugs
<section id="failures">
<h2>Defects</h2>
@for(BugView bug : bugs)
  <article class="bug" id="${bug.anchor()}">
  <h3>${bug.number()}. ${bug.shown().reason()}</h3>
  <div id="${bug.shown().anchor()}">
  <p>${bug.extent()} The simplest is <a href="#${page.scenarioAnchor(bug.shown())}">${bug.shown().cell().scenario()}</a>.</p>
  @if(!bug.lines().isEmpty())
    <div class="scroll" tabindex="0" role="group" aria-label="Lines of source"><table class="lines">
    @for(Bug.Line line : bug.lines())
      <tr><th scope="row">${line.place()}</th><td>@if(line.blamed())<mark>${line.text()}</mark>@else${line.text()}@endif</td></tr>
    @endfor
    </table></div>
  @endif
  @for(String edit : bug.fix())
    <p class="fix"><b>Fix:</b> <code>${edit}</code></p>
  @endfor
  @if(bug.shown().cell().failure() instanceof Failure failure)
    @template.part.replay(failure)
  @endif
  @template.part.trace(page, bug.shown(), false)
  @template.part.facts(bug.shown())
  </div>
  @template.part.others(page, bug.others())
  </article>
@endfor
</section>
