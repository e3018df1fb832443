@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.view.Entry
@import dev.reftorture.reports.view.Numbers
@param Page page
@param Entry entry
@param boolean open
<details class="failure" open="${open}">
<summary>@template.part.status(entry.status(), entry.verdict()) ${entry.title()}</summary>
<div id="${entry.anchor()}">
<p>${entry.reason()}</p>
@template.part.trace(page, entry)
@template.part.facts(entry)
<small>Host ${entry.host().id()}, ${Numbers.duration(entry.cell().millis())}@if(!entry.extent().isEmpty()), ${entry.extent()}@endif. <a href="#${page.scenarioAnchor(entry)}">The scenario</a></small>
</div>
</details>
