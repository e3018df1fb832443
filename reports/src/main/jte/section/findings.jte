@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.view.Comparisons
@import dev.reftorture.reports.view.Conclusions
@import dev.reftorture.reports.view.Numbers
@import dev.reftorture.reports.view.Table
@import java.util.List
@param Page page
@param List<Conclusions> parts
!{Table weak = Comparisons.ofWeakOutcomes(page.scenarios());}
<section id="findings">
<h2>Findings</h2>
@if(!weak.rows().isEmpty())
  <p class="note">An outcome is <dfn>weak</dfn> if its scenario calls it interesting or forbidden, or if no interleaving of the threads gives it.</p>
@endif
@for(Conclusions part : parts)
  <h3>${part.heading()}</h3>
  <ul class="sentences">
  @for(Conclusions.Sentence sentence : part.sentences())
    <li><a href="#${sentence.anchor()}">${sentence.topic()}</a>@if(!sentence.outcome().isEmpty()), <code>${sentence.outcome()}</code>@endif. ${sentence.text()}</li>
  @endfor
  @if(part.more() > 0)
    <li>The tables below have ${Numbers.exact(part.more())} more.</li>
  @endif
  </ul>
@endfor
@if(!weak.rows().isEmpty())
  <h3>The weak outcomes side by side</h3>
  @template.part.table(weak, "outcomes weak")
  <p class="note">A binding that shows none of a calibration's weak outcome is unlikely to show a bug that needs that reordering.</p>
@endif
</section>
