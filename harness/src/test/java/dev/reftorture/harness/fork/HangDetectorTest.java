package dev.reftorture.harness.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HangDetectorTest {
    private final HangDetector detector = new HangDetector(Duration.ofSeconds(30));

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "an endless loop,100,true,false",
        "an endless loop beside another program,50,true,false",
        "a deadlock,0,false,false",
        "a busy machine,10,true,true",
        "a stopped process,0,true,true"
    })
    void onlyAForkThatWantedACoreAndGotLittleIsStarved(String what, int percent, boolean awake, boolean starved) {
        Duration cpuTime = Duration.ZERO;
        while (!detector.isOver()) {
            cpuTime = cpuTime.plus(detector.nextTick().multipliedBy(percent).dividedBy(100));
            detector.passed(detector.nextTick());
            detector.saw(new HangDetector.ProcessState(cpuTime, awake));
        }
        assertThat(detector.ending()).as(what).isEqualTo(new Ending.Hung(Duration.ofSeconds(30), starved));
    }

    @Test
    void anHourOfBeingSuspendedIsNoHang() {
        detector.passed(Duration.ofHours(1));
        assertThat(detector.isOver()).isFalse();
    }

    @Test
    void aStoppedProcessWantsToRunAndASleepingOneDoesNot() throws Exception {
        Process process = new ProcessBuilder("sleep", "600").start();
        try {
            assertThat(comesToWantToRun(process, false)).isTrue();
            Processes.signal("STOP", Long.toString(process.pid()));
            assertThat(comesToWantToRun(process, true)).isTrue();
        } finally {
            process.destroyForcibly();
        }
    }

    private static boolean comesToWantToRun(Process process, boolean wanted) throws InterruptedException {
        while (HangDetector.ProcessState.of(process).wantsToRun() != wanted) {
            if (process.waitFor(Duration.ofMillis(10))) {
                return false;
            }
        }
        return true;
    }
}
