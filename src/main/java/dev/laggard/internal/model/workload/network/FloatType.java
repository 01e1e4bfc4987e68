package dev.laggard.internal.model.workload.network;

import java.util.Arrays;
import java.util.Optional;

/** The kinds of floats that a model may take and give. */
enum FloatType {
    FLOAT16(10, 2, 1e-6),
    FLOAT32(1, 4, 1e-13),
    FLOAT64(11, 8, 1e-25);

    /** Its number in onnx.proto. */
    final int code;

    final int bytes;

    /** A mean squared error a little above what rounding leaves on outputs near 1. */
    final double errorFloor;

    FloatType(int code, int bytes, double errorFloor) {
        this.code = code;
        this.bytes = bytes;
        this.errorFloor = errorFloor;
    }

    static Optional<FloatType> of(long code) {
        return Arrays.stream(values()).filter(each -> each.code == code).findFirst();
    }
}
