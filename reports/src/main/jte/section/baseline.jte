@import dev.reftorture.reports.merge.Change
@import dev.reftorture.reports.view.Entry
@import dev.reftorture.reports.view.Findings
@import dev.reftorture.reports.view.Groups
@import dev.reftorture.reports.view.Numbers
@import dev.reftorture.reports.view.Words
@import java.util.List
@param Findings findings
!{var anchors = Groups.of(findings.entries(), Entry::cell);}
<section id="baseline">
<h2>Since the baseline</h2>
<p class="note">Cells are matched by architecture, not by host. A change in a rate alone is not listed.</p>
@for(Change.Kind kind : Change.Kind.values())
  !{List<Change> changes = findings.comparison().ofKind(kind);}
  @if(changes.isEmpty())
    <p class="none">${kind.heading()}: none</p>
  @else
    <details open="${kind.regression() && changes.size() <= 20}">
    <summary><b>${kind.heading()}: ${Numbers.exact(changes.size())}</b></summary>
    <ul>
    @for(Change change : changes)
      <li>${Words.change(change)}@if(anchors.containsKey(change.cell())) <a href="#${anchors.get(change.cell()).getFirst().anchor()}">Details</a>@endif</li>
    @endfor
    </ul>
    </details>
  @endif
@endfor
</section>
