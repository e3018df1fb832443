package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.bytecode.OffHeap;
import dev.reftorture.harness.finding.Finding;
import dev.reftorture.harness.runner.lincheck.LincheckedSubject.AdapterCode;
import dev.reftorture.harness.runner.lincheck.LincheckedSubject.Specification;
import dev.reftorture.reports.results.Skip;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;

/**
 * Model-checks a user's adapter. Lincheck cannot run all Java as the JVM does, so a pass stands only if it saw all
 * the memory that was touched, and a failure only if it is not of Lincheck's own making.
 */
record AdapterModelCheck(Specification specification, AdapterCode code, LincheckSession session) {
    /** Real identity hashes differ from run to run, and one can match Lincheck's by luck. */
    private static final int SERIAL_RUNS = 20;

    Finding run(String scenario) {
        Finding finding = attempt(scenario);
        if (session.hasFailed() && (finding instanceof Finding.NotRun || finding instanceof Finding.Unseen)) {
            // The adapter's constructor may have used identity hashes that the calls then did not get.
            code.constructInSetUp().run();
            return attempt(scenario);
        }
        return finding;
    }

    private Finding attempt(String scenario) {
        CallWatch watch = new CallWatch(specification.type());
        session.modelCheck(watch.options());
        Finding finding = session.finding(scenario);
        Optional<String> obstacle = switch (finding) {
            case Finding.Passed _ ->
                OffHeap.touchedBy(code.type(), watch.calls()).map(AdapterModelCheck::blindTo);
            case Finding.Failed failed ->
                ownFault(session.failure(), failed.cause().sentence());
            default -> Optional.empty();
        };
        return obstacle.<Finding>map(why -> new Finding.NotRun(Skip.UNSUPPORTED, why))
                .orElse(finding);
    }

    private static String blindTo(String use) {
        return "Lincheck's model checker sees only fields and arrays on the Java heap, and " + use + ".";
    }

    private Optional<String> ownFault(LincheckFailure failure, String sentence) {
        Optional<Throwable> own = LincheckFailures.thrownByLincheck(failure);
        if (own.isPresent()) {
            return Optional.of(LincheckFailures.refusedAccess(own.get())
                    .map(AdapterModelCheck::blindTo)
                    .orElse("Lincheck's model checker cannot run this code. It threw " + own.get()));
        }
        List<Actor> calls = new ArrayList<>();
        failure.getScenario().getParallelExecution().forEach(calls::addAll);
        calls.addAll(failure.getScenario().getPostExecution());
        return failsWhenWatched(calls) && !failsUnwatched(calls)
                ? Optional.of(
                        "Lincheck's model checker cannot run this code: on one thread, the same calls fail under it and"
                                + " pass without it. It changes identity hashes, clocks and random numbers, and bounds loops. "
                                + sentence)
                : Optional.empty();
    }

    private boolean failsWhenWatched(List<Actor> calls) {
        ModelCheckingOptions options = new CallWatch(specification.type()).options();
        for (int run = 0; run < SERIAL_RUNS; run++) {
            options.addCustomScenario(
                    new ExecutionScenario(SetUpFirst.callsOf(specification.type()), List.of(calls), List.of(), null));
        }
        LincheckSession serial = session.withNoRandomScenarios();
        serial.modelCheck(options);
        return serial.hasFailed();
    }

    private boolean failsUnwatched(List<Actor> calls) {
        try {
            Object instance = specification.type().getConstructor().newInstance();
            specification.type().getMethod("setUp").invoke(instance);
            for (Actor call : calls) {
                call.getMethod().invoke(instance);
            }
            specification.type().getMethod("releaseTheRest").invoke(instance);
            return false;
        } catch (InvocationTargetException thrownByTheCode) {
            return true;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(specification.type() + " is no specification of an adapter", e);
        }
    }
}
