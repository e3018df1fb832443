@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.view.Numbers
@import dev.reftorture.reports.view.ScenarioView
@import dev.reftorture.reports.view.Words
@param Page page
<section id="scenarios">
<h2>Observed beside allowed</h2>
<p class="note">What stress saw of the code under test, beside what each memory model allows. An outcome that was never seen shows the
95% upper bound on its rate. That bound assumes independent samples, and they are not: samples share a JVM, a
compilation and a schedule, so the true rate may be higher. Only a model can rule an outcome out.</p>
@for(ScenarioView view : page.scenarios())
  <details class="scenario" open="${view.open()}" data-printed="${view.open()}">
  <summary><span class="mark ${view.status().id()}" title="${Words.label(view.status())}">${Words.sign(view.status())}</span>
  <b>${view.scenario().id()}</b> <span class="claim">${view.scenario().claim()}</span></summary>
  <div id="${view.anchor()}">
  @template.part.cells(page, view.entries())
  @if(!view.outcomes().rows().isEmpty())
    @template.part.table(page.tableOf(view), "outcomes", page.exports(view))
  @endif
  <div class="beside">
  @template.part.picture(page.pictures(), view.anchor())
  @if(view.scenario().source() != null)
    <div class="source"><small>Source, ${Numbers.count(view.scenario().actors(), "actor")}</small><pre tabindex="0">${view.scenario().source()}</pre></div>
  @endif
  </div>
  </div>
  </details>
@endfor
</section>
