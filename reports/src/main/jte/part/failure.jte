@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.view.Entry
@param Page page
@param Entry entry
@param boolean open
<details class="failure" open="${open}">
<summary>@template.part.status(entry.status(), entry.verdict()) ${entry.title()}</summary>
<div id="${entry.anchor()}">
<p>${entry.reason()} <a href="#${page.scenarioAnchor(entry)}">The scenario's outcomes</a></p>
@template.part.trace(page, entry)
@template.part.facts(entry)
</div>
</details>
