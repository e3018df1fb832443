@import dev.reftorture.reports.results.Status
@import dev.reftorture.reports.view.Answer
@import dev.reftorture.reports.view.Findings
@import dev.reftorture.reports.view.Note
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
@for(String sentence : answer.evidence())
  <p>${sentence}</p>
@endfor
<p class="tally">
@for(Status status : findings.standing().counts().keySet())
  @template.part.status(status, Words.tally(status, findings.standing().count(status)))
@endfor
</p>
</section>
