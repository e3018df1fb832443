@import dev.reftorture.reports.results.Failure
@param Failure failure
@if(failure.replay() != null)
  <p class="command">Replay: <code>${failure.replay()}</code> <button type="button" class="copy" hidden>Copy</button></p>
@elseif(failure.witness() != null)
  <p class="command">Witness: <code>${failure.witness()}</code></p>
@endif
