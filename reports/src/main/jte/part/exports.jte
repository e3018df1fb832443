@import dev.reftorture.reports.io.Export
@import dev.reftorture.reports.view.Table
@param Table table
<span class="files">As <a href="${Export.LATEX.path(table.name())}">LaTeX</a> or <a href="${Export.MARKDOWN.path(table.name())}">Markdown</a></span>
