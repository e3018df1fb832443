@import dev.reftorture.reports.figure.Figure
@import dev.reftorture.reports.figure.Pictures
@import dev.reftorture.reports.io.Export
@import dev.reftorture.reports.view.Glossary
@param Pictures pictures
@param String anchor
@param boolean isGraph = false
@if(pictures.at(anchor) instanceof Figure figure)
  <figure>
  <div class="scroll" tabindex="0" role="group" aria-label="Figure">@template.figure(figure)</div>
  <figcaption>
  @if(isGraph)@template.part.terms(Glossary.EDGES)@else${figure.title()}. ${String.join(" ", figure.notes())}@endif
  @if(pictures.hasFile(figure)) <span class="files">As <a href="${Export.FIGURE.path(figure.name())}">SVG</a></span>@endif
  </figcaption>
  </figure>
@endif
