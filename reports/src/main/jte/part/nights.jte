@import dev.reftorture.reports.history.Night
@import dev.reftorture.reports.merge.Revision
@import dev.reftorture.reports.results.Standing
@import dev.reftorture.reports.view.NightWords
@import dev.reftorture.reports.view.Strip
@import dev.reftorture.reports.view.Words
@import java.util.List
@import java.util.stream.Collectors
@param List<Night> nights
<div class="scroll" tabindex="0"><table class="list">
<thead><tr><th>Night</th><th>Commit</th><th>Answer</th><th>Cells</th></tr></thead>
<tbody>
@for(Night night : nights.reversed())
  !{Standing standing = night.digest().standing();}
  <tr>
  <td>${NightWords.name(night)}</td>
  <td><code>${NightWords.commit(Revision.of(night.digest().runs()))}</code></td>
  <td>@template.part.status(Strip.status(night), standing.level().id())</td>
  <td>${standing.counts().keySet().stream().map(status -> Words.tally(status, standing.count(status))).collect(Collectors.joining(", "))}
  @for(String gap : standing.gaps())<small>${gap}</small>@endfor</td>
  </tr>
@endfor
</tbody>
</table></div>
