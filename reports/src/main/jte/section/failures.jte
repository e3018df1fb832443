@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.results.Status
@import dev.reftorture.reports.view.Entry
@import dev.reftorture.reports.view.FailureGroup
@import dev.reftorture.reports.view.Numbers
@import dev.reftorture.reports.view.Words
@import java.util.List
@param Page page
!{List<FailureGroup> defects = FailureGroup.defects(page.findings());}
!{List<FailureGroup> controls = FailureGroup.caughtControls(page.findings());}
!{FailureGroup example = defects.isEmpty() ? controls.stream().filter(FailureGroup::showsRace).findFirst().orElse(null) : null;}
<section id="failures">
<h2>Failures</h2>
@if(defects.isEmpty())
  <p class="note">Nothing failed that should have passed.</p>
@endif
@for(FailureGroup group : defects)
  <h3>${group.name()}</h3>
  @template.part.failure(page, group.entries().getFirst(), true)
  @if(!group.others().isEmpty())
    <details class="bulk"><summary>${Numbers.count(group.others().size(), "more failure")} of ${group.name()}</summary>
    @for(Entry entry : group.others())
      @template.part.failure(page, entry, false)
    @endfor
    </details>
  @endif
@endfor
@if(!controls.isEmpty())
  <h3>How each control was caught</h3>
@endif
@for(FailureGroup group : controls)
  <details class="scenario" open="${group == example}">
  <summary><span class="mark caught" title="caught">${Words.sign(Status.CAUGHT)}</span>
  <b>${group.name()}</b> <span class="claim">${page.fault(group.name())}</span></summary>
  <div>
  @template.part.failure(page, group.entries().getFirst(), true)
  @if(!group.others().isEmpty())
    <details class="bulk"><summary>${Numbers.count(group.others().size(), "more failure")}</summary>
    @for(Entry entry : group.others())
      @template.part.failure(page, entry, false)
    @endfor
    </details>
  @endif
  </div>
  </details>
@endfor
</section>
