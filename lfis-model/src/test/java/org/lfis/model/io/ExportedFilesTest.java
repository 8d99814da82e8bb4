package org.lfis.model.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lfis.model.io.Samples.energies;
import static org.lfis.model.io.Samples.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files as pandas, R, SciPy, bnlearn and pgmpy save them. In the tables ~ ends a line and ^ is a
 * tab.
 */
class ExportedFilesTest {
  private static final ReadOptions NONE = ReadOptions.defaults();
  private static final ReadOptions BINARY = NONE.withVartype(Vartype.BINARY);

  private static ModelFile typed(String lines, ReadOptions options) throws IOException {
    return read(lines.replace('~', '\n').replace('^', '\t'), options);
  }

  /** The energies of -1.5 x + 2.5 xy + 0.5 y + 3 xz - yz + 4 z, or of its pairs alone. */
  private static double[] expected(boolean linear) {
    return IntStream.range(0, 8)
        .mapToDouble(
            state -> {
              int x = state >> 2;
              int y = state >> 1 & 1;
              int z = state & 1;
              return 2.5 * x * y + 3 * x * z - y * z + (linear ? -1.5 * x + 0.5 * y + 4 * z : 0);
            })
        .toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0/1/2    | ,0,1,2~0,-1.5,2.5,3~1,0,0.5,-1~2,0,0,4
          0/1/2    | 0,1,2~-1.5,2.5,3~0,0.5,-1~0,0,4
          0/1/2    | id,0,1,2~0,-1.5,2.5,3~1,0,0.5,-1~2,0,0,4
          3/7/9    | ,3,7,9~3,-1.5,2.5,3~7,0,0.5,-1~9,0,0,4
          0/1/2    | -1.5,2.5,3~,0.5,-1~,,4
          0/1/2    | -1.5,,~2.5,0.5,~3,-1,4
          0/1/2    | -1.5~2.5 0.5~3 -1 4
          0/1/2    | -1.5^^2.5^3~0^0.5^^-1~0^0^4
          V1/V2/V3 | "","V1","V2","V3"~"1",-1.5,2.5,3~"2",NA,0.5,-1~"3",NA,NA,4
          V1/V2/V3 | "V1" "V2" "V3"~"1" -1.5 2.5 3~"2" 0 0.5 -1~"3" 0 0 4
          a b/c/d  | "","a.b","c","d"~"a b",-1.5,2.5,3~"c",0,0.5,-1~"d",0,0,4
          a/b/c    | ^a^b^c~a^-1.5^2.5^3~b^0^0.5^-1~c^0^0^4
          a/b/c    | a b c~a -1.5 2.5 3~b 0 0.5 -1~c 0 0 4
          a/b/c    | ,c,a,b~a,3,-1.5,2.5~b,-1,0,0.5~c,4,0,0
          a/b/c    | name;a;b;c~a;-1,5;;~b;2,5;0,5;~c;3;-1;4
          a/#2/#N/A | ,a,#2,#N/A~a,-1.5,2.5,3~#2,0,0.5,-1~#N/A,0,0,4
          New York/b, c/5" | ,New York,"b, c","5""\"~New York,-1.5,2.5,3~"b, c",0,0.5,-1~"5""\",0,0,4
          a/b/c    | a a -1.5~a b 2.5~b b 0.5~c a 3~c b -1~c c 4
          a b/b/c  | u,v,bias~a b,a b,-1.5~a b,b,2.5~b,b,0.5~c,a b,3~c,b,-1~c,c,4
          0/1/2    | ,i,j,Q~0,0,0,-1.5~1,0,1,2.5~2,1,1,0.5~3,2,0,3~4,2,1,-1~5,2,2,4
          0/1/2    | j,i,J~0,0,-1.5~0,1,2.5~1,1,0.5~2,0,3~2,1,-1~2,2,4
          0/1/2    | J,i,j~-1.5,0,0~2.5,0,1~0.5,1,1~3,2,0~-1,2,1~4,2,2
          0/1/2    | `# w u v~-1.5 0 0~2.5 0 1~0.5 1 1~3 2 0~-1 2 1~4 2 2`
          a/b/c    | note,source,weight,target,year~x,a,-1.5,a,1~,a,2.5,b,2~y z,b,0.5,b,~x,c,3,a,1~x,c,-1,b,1~x,c,4,c,1
          a/b/c    | node1,node2,weight,kind~a,a,-1.5,h~a,b,2.5,J~b,b,0.5,h~c,a,3,J~c,b,-1,J~c,c,4,h
          0/1/2    | weight,from,to~-1.5,0,0~2.5,0,1~0.5,1,1~3,2,0~-1,2,1~4,2,2
          (0, 1)/x[1,2]/c | (0, 1) (0, 1) -1.5~(0, 1) x[1,2] 2.5~x[1,2] x[1,2] 0.5~c (0, 1) 3~c x[1,2] -1~c c 4
          0/1/2    | c--~p qubo pegasus 3 3 3~0 0 -1.5~1 1 0.5~2 2 4~couplers~0 1 2.5~0 2 3~1 2 -1
          0/1/2    | %%MatrixMarket matrix array real general~3 3~-1.5~0~0~2.5~0.5~0~3~-1~4
          0/1/2    | %%MatrixMarket matrix coordinate real general~3 3 7~3 3 4~1 2 2~1 1 -1.5~2 2 .5~1 3 3~2 3 -1~1 2 .5
          """)
  void everyLayoutGivesTheSameModel(String labels, String lines) throws IOException {
    ModelFile file = typed(lines, BINARY);
    assertArrayEquals(expected(true), energies(file), 1e-12);
    assertEquals(labels, String.join("/", file.labels()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",0,1,2~0,,2.5,3~1,2.5,,-1~2,3,-1,",
        ",2.5,3~2.5,,-1~3,-1,",
        ",2.5,3~,,-1~,,",
        "a,b,c~,,~2.5,,~3,-1,",
        ",a,b,c~a,,,~b,2.5,,~c,3,-1,",
        "nan 2.5 3~2.5 nan -1~3 -1 nan",
        "%%MatrixMarket matrix array real symmetric~3 3~0~2.5~3~0~-1~0"
      })
  void aBlankDiagonalOrTriangleIsZero(String lines) throws IOException {
    ModelFile file = typed(lines, BINARY.withMatrix(MatrixMeaning.ONCE));
    assertArrayEquals(expected(false), energies(file), 1e-12);
    assertEquals(List.of(), file.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1,2,3,4~0,1,,3~0,0,1,2~0,0,0,1           | m:2: a cell is empty
          1,2,3,4~0,1,NA,3~0,0,1,2~0,0,0,1         | m:2: a coefficient must be
          1,2,3,4~#N/A,1,2,3~0,0,1,2~0,0,0,1       | m:2: a coefficient must be
          ,a,b~a,1,2~z,0,4                         | m:3: the rows and columns
          ,V2,V1~1,1,2~2,0,4                       | the rows and columns
          ,a,b,c~a,1,2,3~b,0,4,5                   | is square
          a b oops~a c 1~b c 2~b b 1               | m:1: this line names a variable
          My model 7~0 1 1~1 2 1~2 3 1             | m:1: 'My model 7' is a title or a term
          0 1 1~1 2 1~#N/A 3 1~3 3 1               | m:3: an index must be
          0,1,1~1,,1~2,3,1~3,3,1                   | m:2: a label is missing
          u,v,bias~a,"b~c",1~a,d,2 | m:2: a quote is not closed
          v,bias~0,1.5~1,2~2,3 | m:2: a label or the coefficient is missing
          target,weight,year~a,1,2020~b,2,2021 | m:1: this header does not say
          1.5,2,0~0,-0.7,1~0.5,0,0.4~0,0,1 | 4 rows and 3 columns
          u,v,bias                                 | a header but no data
          3 2~0 1 1~1 2 1                          | m:2: an index is 0
          0 1~1 2~2 0                              | m:1: an index is 0
          1 2~2 3~3 1                              | starts with its numbers of vertices
          %%MatrixMarket matrix array complex general~1 1~1 1 | only real
          %%MatrixMarket matrix coordinate real general~2 2 2~1 2 1 | declares 2 entries
          Minimize~ obj: x + y~Subject To~ c: x >= 1~End | an LP file
          <?xml version="1.0"?>~<BIF VERSION="0.3"> | m:2: the XML is broken or cut short
          <BIF><VARIABLE TYPE="utility"/></BIF> | only chance variables
          i,j,k,weight~0,1,2,1~1,2,3,1~2,3,4,1 | m:1: this header does not say
          u,v,weight,value~a,b,1,2~b,c,1,2 | m:1: this header does not say
          `# the energy offset is 3.5~0 1 1` | m:1: '# the energy offset is 3.5' seems
          `# offset=2~MARKOV 1 2 0` | which this format does not have
          p pcnf 2 1 1~vp 1 0~1 2 0 | a projected CNF
          p knf 2 1~k 2 1 2 0 | cardinality
          p cnf 3 1~1 2 3 <= 2 | cardinality
          p cnf 2 1~c weight 1 0.3~1 2 0 | m:2: 'c weight 1 0.3' is not read
          p cnf 2 1~c weights 0.3 0.7~1 2 0 | lists 1 variables
          MARKOV~2~2 2~1~2 0 1~4 # {0, 2}~1 2 3 4 | m:6: the comment lists other
          net~{~}~node a~{~ states = ("y" "n");~}  | Hugin
          toy 2 2 1 9~2 2~2 0 1 0 1~0 0 3          | WCSP
          1~2 2~1 1 5~1 2 -3                       | OR-Library
          x\033[1m0 1 2.5~1 2 \033[0m1             | colour codes
          network n {~}                            | declares no variable
          """)
  void whatCannotBeReadIsRefusedForItsCause(String lines, String cause) {
    String message =
        assertThrows(ModelFileException.class, () -> typed(lines, BINARY)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void binaryFilesAreRefusedByName() {
    Map.of("\3757zXZ\0", "xz -dc", "DIMODBQM\2\0", "to_serializable")
        .forEach(
            (bytes, advice) ->
                assertTrue(
                    assertThrows(
                            ModelFileException.class, () -> read(bytes.getBytes(ISO_8859_1), NONE))
                        .getMessage()
                        .contains(advice)));
  }

  @Test
  void doubtfulFilesAreReadWithAWarning() throws IOException {
    assertTrue(typed(",a,b,c~a,1,,2~b,,,3~c,,,", BINARY).warnings().get(0).contains("read as 0"));
    assertTrue(
        typed("BAYES 2 2 2 1 2 0 1 4 .9 .2 .1 .8", NONE)
            .warnings()
            .get(0)
            .contains("changes slowest"));
    assertEquals(List.of(), typed("BAYES 2 2 2 1 2 0 1 4 .9 .1 .2 .8", NONE).warnings());
    assertTrue(
        typed("Fir,oak,1~oak,fir,2~oak,yew,1", BINARY)
            .warnings()
            .get(0)
            .contains("'Fir' and 'fir'"));
    assertTrue(
        typed("\u00e9 x 1~e\u0301 x 2~x y 1", BINARY).warnings().get(0).contains("Unicode form"));
  }

  @Test
  void edgesWithoutWeightsWeighOne() throws IOException {
    assertArrayEquals(
        energies(typed("3 2~1 2 1~3 2 1", NONE)), energies(typed("3 2~1 2~3 2", NONE)));
  }

  @Test
  void bifNamesMayHoldBlanksAndBrackets() throws IOException {
    ModelFile file =
        read(
            """
        network unknown {}
        variable Age (years) { type discrete [ 2 ] { [0, 10), (10, 20] }; }
        variable Lung Cancer { type discrete [ 2 ] { _0.1_2], not at all }; }
        probability ( Age (years) ) { table 0.25, 0.75; }
        probability ( Lung Cancer | Age (years) ) { ( (10, 20] ) 0.2, 0.8; ([0, 10)) 0.5, 0.5; }
        """,
            NONE);
    assertArrayEquals(
        new double[] {0.125, 0.125, 0.15, 0.6},
        Arrays.stream(energies(file)).map(e -> Math.exp(-e)).toArray(),
        1e-12);
    assertEquals(Map.entry(0, 1), file.resolve("Age (years)=(10, 20]"));
  }

  @Test
  void dimodLabelsKeepTheirTypes() throws IOException {
    ModelFile file =
        read(
            """
        {"variable_labels": [1, "1", ["x", 2], [3]], "variable_type": "BINARY", "offset": 0,
         "linear_biases": [1, 2, 3, 4], "quadratic_biases": [], "quadratic_head": [], "quadratic_tail": []}
        """,
            NONE);
    List<String> asPython = List.of("1", "'1'", "('x', 2)", "(3,)");
    for (int variable = 0; variable < asPython.size(); variable++) {
      assertEquals(Map.entry(variable, 1), file.resolve(asPython.get(variable) + "=1"));
    }
  }

  @Test
  void severalSamplesOfEvidenceAreRefused(@TempDir Path folder) throws IOException {
    ModelFile file = read(Format.UAI);
    Path evidence = Files.writeString(folder.resolve("e"), "2\n1 0 0\n0\n");
    assertTrue(
        assertThrows(ModelFileException.class, () -> ModelFiles.readEvidence(evidence, file))
            .getMessage()
            .contains("2 samples"));
  }
}
