@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.view.Answer
@import dev.reftorture.reports.view.BugView
@import dev.reftorture.reports.view.Conclusions
@import dev.reftorture.reports.view.Findings
@import dev.reftorture.reports.view.HistoryView
@import dev.reftorture.reports.view.Listings
@import dev.reftorture.reports.view.Table
@import java.util.List
@param Page page
!{Findings findings = page.findings();}
!{Answer answer = Answer.of(findings);}
!{List<BugView> bugs = BugView.of(findings);}
!{List<Conclusions> conclusions = Conclusions.of(findings, page.scenarios());}
!{List<Table> orderings = Listings.ofOrderings(findings.results());}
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
    @if(!bugs.isEmpty())<a href="#failures">Defects</a>@endif
    @if(!conclusions.isEmpty())<a href="#findings">Findings</a>@endif
    @if(findings.comparison() != null)<a href="#baseline">Baseline</a>@endif
    @if(findings.history() != null)<a href="#history">History</a>@endif
    <a href="#scenarios">Outcomes</a>
    <a href="#matrix">Matrix</a>
    <a href="#detection">Controls</a>
    @if(!orderings.isEmpty())<a href="#orderings">Orderings</a>@endif
    <a href="#method">Method</a>
    <span class="files"><a href="outcomes.csv">outcomes.csv</a> <a href="results.json">results.json</a></span>
  </nav>
</header>
<main>
@template.section.answer(findings, answer)
@if(!bugs.isEmpty())
  @template.section.failures(page, bugs)
@endif
@if(!conclusions.isEmpty())
  @template.section.findings(page, conclusions)
@endif
@if(findings.comparison() != null)
  @template.section.baseline(findings)
@endif
@if(findings.history() != null)
  @template.section.history(page, HistoryView.of(findings).orElseThrow())
@endif
@template.section.scenarios(page)
@template.section.matrix(page)
@template.section.detection(page)
@if(!orderings.isEmpty())
  @template.section.orderings(orderings)
@endif
@template.section.method(findings.results())
</main>
$unsafe{"<script>" + page.script() + "</script>"}
</body>
</html>
