@import dev.reftorture.reports.results.Status
@import dev.reftorture.reports.view.Answer
@import dev.reftorture.reports.view.Findings
@import dev.reftorture.reports.view.Glossary
@import dev.reftorture.reports.view.Note
@import dev.reftorture.reports.view.Numbers
@import dev.reftorture.reports.view.Words
@param Findings findings
@param Answer answer
<section id="answer" class="level-${findings.level().id()}">
<h1>${answer.headline()}</h1>
@if(!answer.problems().isEmpty())
  <ul class="problems">
  @for(Note note : answer.problems())
    <li><span class="mark ${note.status().id()}" aria-hidden="true">${Words.sign(note.status())}</span>
    <span>${note.text()} <a href="#${note.anchor()}">Details</a></span></li>
  @endfor
  </ul>
@endif
<p class="tally">${Numbers.count(findings.entries().size(), "cell")}:
@for(Status status : findings.standing().counts().keySet())
  @template.part.status(status, Words.tally(status, findings.standing().count(status)))
@endfor
</p>
@for(String sentence : answer.evidence())
  <p>${sentence}</p>
@endfor
<p class="words">@template.part.terms(Glossary.BASICS, "A ") @template.part.terms(Glossary.of(findings.entries()))</p>
</section>
