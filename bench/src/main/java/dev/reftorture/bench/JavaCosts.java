package dev.reftorture.bench;

import dev.reftorture.reports.results.Cost;
import dev.reftorture.reports.results.Host;
import dev.reftorture.scenarios.HardwareSubject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * {@link CountBenchmark} on one subject, under JMH.
 *
 * @param bytesPerPair what an uncontended pair allocates
 */
record JavaCosts(List<Cost> costs, double bytesPerPair) {
    static JavaCosts measure(Host host, HardwareSubject subject) throws RunnerException {
        List<Cost> costs = new ArrayList<>();
        double bytes = Double.NaN;
        for (RunResult run : new Runner(options(subject)).run()) {
            Result<?> time = run.getPrimaryResult();
            Operation operation = Operation.timedBy(time.getLabel());
            boolean contended = Boolean.parseBoolean(run.getParams().getParam("contended"));
            costs.add(new Cost(
                    host.id(), subject.id(), operation.label, contended, time.getScore(), time.getScoreError()));
            if (operation == Operation.PAIR && !contended) {
                bytes = Objects.requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore();
            }
        }
        return new JavaCosts(costs, bytes);
    }

    private static Options options(HardwareSubject subject) {
        return new OptionsBuilder()
                .include(CountBenchmark.class.getName())
                .jvmArgsAppend("-D" + CountBenchmark.SUBJECT_PROPERTY + "=" + subject.id())
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .warmupIterations(5)
                .warmupTime(TimeValue.milliseconds(200))
                .measurementIterations(10)
                .measurementTime(TimeValue.milliseconds(150))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
    }
}
