package org.c1vem.formula.internal;

import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Locale;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Turns expressions into straight-line bytecode, in which each subexpression is computed once. The
 * JIT leaves long methods to the interpreter, so the code is cut into parts that share an array.
 */
final class KernelWriter {
  /** HotSpot compiles methods of up to 8,000 bytes, which leaves 40 for each operation. */
  private static final int PART_SIZE = 200;

  /** Up to here, repeated squaring takes at most eight products. */
  private static final int LARGEST_UNROLLED_POWER = 32;

  private static final String NAME = Type.getInternalName(Kernel.class) + "Code";

  /** A part takes the inputs, the results and the shared values, in this order. */
  private static final String PART = "([D[D[D)V";

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final List<Node> steps;
  private final List<Node> outputs;
  private final int[] position;

  /** For a value that a later part needs, 1 + its place in the shared array. */
  private final int[] shared;

  private int sharedCount;

  private KernelWriter(List<Node> nodes, List<Node> outputs) {
    this.steps = nodes.stream().filter(node -> node.operands.length > 0).toList();
    this.outputs = outputs;
    this.position = new int[nodes.get(nodes.size() - 1).id + 1];
    this.shared = new int[position.length];
    for (int i = 0; i < steps.size(); i++) {
      position[steps.get(i).id] = i;
      for (Node operand : steps.get(i).operands) {
        shareIfEarlier(operand, i / PART_SIZE);
      }
    }
    for (Node output : outputs) {
      shareIfEarlier(output, steps.size() / PART_SIZE);
    }
  }

  /** Compiles the outputs, given all their subexpressions in order. */
  static Kernel compile(List<Node> nodes, List<Node> outputs) {
    byte[] code = new KernelWriter(nodes, outputs).writeClass();
    try {
      Class<?> type = MethodHandles.lookup().defineHiddenClass(code, true).lookupClass();
      return (Kernel) type.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a compiled formula did not load", e);
    }
  }

  private void shareIfEarlier(Node node, int part) {
    if (node.operands.length > 0 && position[node.id] / PART_SIZE < part && shared[node.id] == 0) {
      shared[node.id] = ++sharedCount;
    }
  }

  private byte[] writeClass() {
    String[] interfaces = {Type.getInternalName(Kernel.class)};
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", interfaces);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    finish(constructor);

    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "evaluate", "([D[D)V", null, null);
    if (sharedCount == 0) {
      code.visitInsn(Opcodes.ACONST_NULL);
    } else {
      pushInt(code, sharedCount);
      code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_DOUBLE);
    }
    code.visitVarInsn(Opcodes.ASTORE, 3);
    for (int part = 0; part <= steps.size() / PART_SIZE; part++) {
      for (int argument = 1; argument <= 3; argument++) {
        code.visitVarInsn(Opcodes.ALOAD, argument);
      }
      code.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "part" + part, PART, false);
      writePart(part);
    }
    finish(code);
    return writer.toByteArray();
  }

  private void writePart(int part) {
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "part" + part, PART, null, null);
    int end = Math.min(steps.size(), (part + 1) * PART_SIZE);
    for (Node node : steps.subList(part * PART_SIZE, end)) {
      compute(code, node, part);
      code.visitVarInsn(Opcodes.DSTORE, local(node));
      if (shared[node.id] > 0) {
        store(code, 2, shared[node.id] - 1, node, part);
      }
    }
    if (part == steps.size() / PART_SIZE) {
      for (int i = 0; i < outputs.size(); i++) {
        store(code, 1, i, outputs.get(i), part);
      }
    }
    finish(code);
  }

  private void compute(MethodVisitor code, Node node, int part) {
    if (node.op == Op.POW && isSmallInteger(node.operands[1])) {
      integerPower(code, node.operands[0], (int) node.operands[1].number, part);
      return;
    }
    for (Node operand : node.operands) {
      load(code, operand, part);
    }
    switch (node.op) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      default ->
          code.visitMethodInsn(
              Opcodes.INVOKESTATIC,
              Type.getInternalName(node.op.owner()),
              node.op.name().toLowerCase(Locale.ROOT),
              "(" + "D".repeat(node.operands.length) + ")D",
              false);
    }
  }

  private static boolean isSmallInteger(Node exponent) {
    double n = Math.abs(exponent.number);
    return exponent.isConstant() && n == Math.rint(n) && n >= 1 && n <= LARGEST_UNROLLED_POWER;
  }

  /** Squares and multiplies, which is several times as fast as Math.pow. */
  private void integerPower(MethodVisitor code, Node base, int exponent, int part) {
    int n = Math.abs(exponent);
    if (exponent < 0) {
      code.visitInsn(Opcodes.DCONST_1);
    }
    load(code, base, part);
    for (int bit = Integer.highestOneBit(n) >> 1; bit > 0; bit >>= 1) {
      code.visitInsn(Opcodes.DUP2);
      code.visitInsn(Opcodes.DMUL);
      if ((n & bit) != 0) {
        load(code, base, part);
        code.visitInsn(Opcodes.DMUL);
      }
    }
    if (exponent < 0) {
      code.visitInsn(Opcodes.DDIV);
    }
  }

  private void load(MethodVisitor code, Node node, int part) {
    if (node.isConstant()) {
      code.visitLdcInsn(node.number);
    } else if (node.op != Op.INPUT && position[node.id] / PART_SIZE == part) {
      code.visitVarInsn(Opcodes.DLOAD, local(node));
    } else {
      code.visitVarInsn(Opcodes.ALOAD, node.op == Op.INPUT ? 0 : 2);
      pushInt(code, node.op == Op.INPUT ? (int) node.number : shared[node.id] - 1);
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  private void store(MethodVisitor code, int array, int index, Node node, int part) {
    code.visitVarInsn(Opcodes.ALOAD, array);
    pushInt(code, index);
    load(code, node, part);
    code.visitInsn(Opcodes.DASTORE);
  }

  private int local(Node node) {
    return 3 + 2 * (position[node.id] % PART_SIZE);
  }

  /** Builds large numbers from two halves, as there may be too many for the constant pool. */
  private static void pushInt(MethodVisitor code, int value) {
    code.visitIntInsn(Opcodes.SIPUSH, value & Short.MAX_VALUE);
    if (value > Short.MAX_VALUE) {
      code.visitLdcInsn(value & ~Short.MAX_VALUE);
      code.visitInsn(Opcodes.IOR);
    }
  }

  private static void finish(MethodVisitor code) {
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
  }
}
