@import dev.reftorture.reports.results.Host
@import dev.reftorture.reports.results.Results
@import dev.reftorture.reports.results.Run
@import dev.reftorture.reports.view.Numbers
@import java.time.temporal.ChronoUnit
@param Results results
<section id="method">
<h2>Method</h2>
<dl class="bases">
<dt class="hardware">hardware</dt><dd>Real threads on the named processor. It shows what happened there, and rules nothing out.</dd>
<dt class="emulated">emulated</dt><dd>Another architecture's code under an emulator. It shows that the code runs, and is no evidence about ordering.</dd>
<dt class="modelled">modelled</dt><dd>A search of the executions that a model allows, within the scenario's bounds. Nothing was measured on the architecture that it describes.</dd>
</dl>
<h3>Hosts</h3>
<div class="scroll" tabindex="0"><table class="list">
<thead><tr><th>Host</th><th>Architecture</th><th>Processor</th><th>System</th><th>JDK</th><th>C compiler</th></tr></thead>
<tbody>
@for(Host host : results.hosts())
  <tr><th scope="row">${host.id()}</th><td>${host.architecture()} ${host.emulated() ? "emulated" : "hardware"}</td>
  <td>${host.cpu()}@if(host.cpus() > 0)<small>${Numbers.count(host.cpus(), "CPU")}</small>@endif</td>
  <td>${host.os()}</td><td>${host.jdk()}</td><td>${host.compiler()}<small><code>${String.join(" ", host.compilerFlags())}</code></small></td></tr>
@endfor
</tbody>
</table></div>
@if(!results.runs().isEmpty())
  <h3>Runs</h3>
  <div class="scroll" tabindex="0"><table class="list">
  <thead><tr><th>Host</th><th>Started</th><th>Plan</th><th>Version</th><th>Seed</th><th>To repeat it</th></tr></thead>
  <tbody>
  @for(Run run : results.runs())
    <tr><th scope="row">${run.host()}</th>
    <td>${run.started().truncatedTo(ChronoUnit.SECONDS).toString()}<small>${Numbers.duration(run.millis())}${run.complete() ? "" : ", did not finish"}</small></td>
    <td>${run.profile()}<small>${Numbers.count(run.plannedCells(), "cell")}@if(run.shard() != null), shard ${run.shard().index()} of ${run.shard().count()}@endif</small></td>
    <td>${run.version()}<small>commit ${run.commit() == null ? "unknown" : run.commit()}</small></td>
    <td>${run.seed() == null ? "none" : run.seed().toString()}</td>
    <td><code>${run.command()}</code></td></tr>
  @endfor
  </tbody>
  </table></div>
@endif
</section>
