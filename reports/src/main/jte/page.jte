@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.results.Status
@import dev.reftorture.reports.view.Answer
@import dev.reftorture.reports.view.Findings
@import dev.reftorture.reports.view.HistoryView
@param Page page
!{Findings findings = page.findings();}
!{Answer answer = Answer.of(findings);}
!{boolean defective = findings.standing().count(Status.DEFECT) > 0;}
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
<title>reftorture: ${answer.headline()}</title>
$unsafe{"<style>" + page.style() + "</style>"}
</head>
<body>
<header>
  <span class="brand">reftorture <span>memory-model report</span></span>
  <nav aria-label="Sections">
    @if(findings.comparison() != null)<a href="#baseline">Baseline</a>@endif
    @if(findings.history() != null)<a href="#history">History</a>@endif
    @if(defective)<a href="#failures">Failures</a>@endif
    <a href="#matrix">Matrix</a>
    <a href="#scenarios">Outcomes</a>
    <a href="#detection">Detection power</a>
    @if(!defective)<a href="#failures">Failures</a>@endif
    <a href="#orderings">Orderings</a>
    <a href="#method">Method</a>
  </nav>
</header>
<main>
@template.section.answer(findings, answer)
@if(findings.comparison() != null)
  @template.section.baseline(findings)
@endif
@if(findings.history() != null)
  @template.section.history(page, HistoryView.of(findings).orElseThrow())
@endif
@if(defective)
  @template.section.failures(page)
@endif
@template.section.matrix(page)
@template.section.scenarios(page)
@template.section.detection(page)
@if(!defective)
  @template.section.failures(page)
@endif
@template.section.orderings(findings.results())
@template.section.method(findings.results())
</main>
$unsafe{"<script>" + page.script() + "</script>"}
</body>
</html>
