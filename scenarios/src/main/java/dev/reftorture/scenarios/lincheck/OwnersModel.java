package dev.reftorture.scenarios.lincheck;

/** The sequential model of an object with two owners. Lincheck finds its methods by the operations' names. */
public class OwnersModel {
    private int heldByA = 1;
    private int heldByB = 1;

    public void retainA() {
        heldByA += heldByA > 0 ? 1 : 0;
    }

    public void retainB() {
        heldByB += heldByB > 0 ? 1 : 0;
    }

    public boolean releaseA() {
        return heldByA > 0 && --heldByA + heldByB == 0;
    }

    public boolean releaseB() {
        return heldByB > 0 && --heldByB + heldByA == 0;
    }

    public long countA() {
        return heldByA > 0 ? heldByA + heldByB : 0;
    }

    public long countB() {
        return heldByB > 0 ? heldByA + heldByB : 0;
    }

    public Uniqueness isUniqueA() {
        return Uniqueness.inModel(countA() == 1);
    }

    public Uniqueness isUniqueB() {
        return Uniqueness.inModel(countB() == 1);
    }
}
