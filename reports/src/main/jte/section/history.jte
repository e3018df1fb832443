@import dev.reftorture.reports.figure.Pictures
@import dev.reftorture.reports.history.CellHistory
@import dev.reftorture.reports.history.SkippedNight
@import dev.reftorture.reports.history.Trend
@import dev.reftorture.reports.render.Page
@import dev.reftorture.reports.view.HistoryView
@import dev.reftorture.reports.view.NightWords
@import dev.reftorture.reports.view.Numbers
@import dev.reftorture.reports.view.RateSeries
@import java.util.List
@param Page page
@param HistoryView view
!{int mostStrips = 50;}
!{int mostOpen = 20;}
!{List<RateSeries> rates = page.rates();}
<section id="history">
<h2>History</h2>
<p>${String.join(" ", view.overview())}</p>
@for(SkippedNight night : view.history().skipped())
  <p class="note">${night.cause()}</p>
@endfor
@template.part.strip(view.strip())
<p class="note">A sign for each night, from ${NightWords.name(view.history().recent().getFirst())} to tonight. A bar before one marks a new commit.
Cells are matched by architecture, not by host.</p>
<details class="bulk"><summary>${Numbers.count(view.history().nights().size(), "night")}</summary>
@template.part.nights(view.history().nights())
</details>
@for(Trend trend : view.trends())
  !{List<CellHistory> cells = view.with(trend);}
  <details class="trend ${trend.id()}" open="${view.news().contains(trend) && cells.size() <= mostOpen}">
  <summary><b>${trend.heading()}: ${Numbers.exact(cells.size())}</b></summary>
  <ul>
  @for(int index = 0; index < cells.size(); index++)
    !{CellHistory cell = cells.get(index);}
    <li><b>${view.title(cell)}</b>@if(view.anchor(cell) != null) <a href="#${view.anchor(cell)}">Details</a>@endif
    <p>${view.sentence(cell)}</p>
    @if(index < mostStrips)
      @template.part.strip(view.strip(cell))
    @endif
    </li>
  @endfor
  </ul>
  </details>
@endfor
@if(!rates.isEmpty())
  <h3>Weak outcomes, night by night</h3>
  <p class="note">Each interesting or forbidden outcome that hardware showed on any of these nights. A rate also depends on which
  machine a night was given.</p>
  @for(int index = 0; index < Math.min(rates.size(), Pictures.MOST_RATE_CHARTS); index++)
    !{RateSeries series = rates.get(index);}
    <details class="scenario" open="${index == 0}">
    <summary><b>${series.scenario()}</b> <code>${series.outcome().id()}</code>
    <span class="grade ${series.outcome().grade().id()}">${series.outcome().grade().id()}</span> <span class="claim">${series.extent()}</span></summary>
    <div id="${series.anchor()}">@template.part.picture(page.pictures(), series.anchor())</div>
    </details>
  @endfor
  @if(rates.size() > Pictures.MOST_RATE_CHARTS)
    <p class="note">The first ${Pictures.MOST_RATE_CHARTS} of ${Numbers.exact(rates.size())} outcomes.</p>
  @endif
@endif
</section>
