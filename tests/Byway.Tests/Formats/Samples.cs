namespace Byway.Tests;

/// <summary>A small synthetic file in each format, with that format's oddities.</summary>
internal static class Samples
{
    public const string Csv =
        "A title\n\nid;from;to;directed;km;name\nL1;a;b;1;1,5;\"High; Street\"\nL2;b;c;0;2;\nL3;c;a;1;inf;=Ring\n";

    public const string PgRouting =
        "id,source,target,cost,reverse_cost,length\n1,a,b,1,9,5\n2,b,c,-1,2,6\n3,c,a,3,-1,7\n4,a,c,-1,-1,8\n";

    public const string NetworkX =
        "a b {'weight': 1.5, 'name': 'A, 1'}\nb c {'weight': np.float64(2.0), 'ref': [1, 2]}\n";

    public const string Dimacs = "c three of four nodes\np sp 4 3\na 1 2 5\na 2 3 70000\na 3 1 2\n";

    public const string Tntp = """
        <NUMBER OF ZONES> 2
        <NUMBER OF NODES> 4
        <FIRST THRU NODE> 3
        <NUMBER OF LINKS> 3
        <END OF METADATA>

        ~ 	Init node 	Term node 	Capacity 	Length (ft) 	Free Flow Time (min) 	;
        	1	3	900	10	1.5	;
        	3	2	900		2E+00	;
        3 1 900 30 3;
        """;

    // Tests name the lines of this sample, so its longest are put together from parts.
    private const string GraphMLPlaceKeys =
        """<g:key id="x" for="node" attr.name="lon"/><g:key id="y" for="node" attr.name="lat"/>""";
    private const string GraphMLName = """<g:data key="n">R&amp;D <![CDATA[<lab>]]></g:data>""";
    private const string GraphMLInnerGraph = """<g:graph edgedefault="undirected"><g:node id="c"/></g:graph>""";

    public const string GraphML = $"""
        <?xml version="1.0" encoding="UTF-8"?>
        <g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">
          <g:key id="w" for="edge" attr.name="length" attr.type="string"><g:default>4</g:default></g:key>
          <g:key id="n" for="node" attr.name="name"/>{GraphMLPlaceKeys}
          <g:graph edgedefault="directed">
            <g:edge id="e1" source="b" target="a"><g:data key="w"> 1.5 </g:data></g:edge>
            <g:node id="a">{GraphMLName}<g:data key="x">0</g:data><g:data key="y">1</g:data></g:node>
            <g:node id="b"><g:data key="x">0</g:data><g:data key="y">2</g:data>{GraphMLInnerGraph}</g:node>
            <g:edge id="e2" source="b" target="c" directed="false"/>
          </g:graph>
        </g:graphml>
        """;

    public const string Gml = """
        Creator "a test"
        graph
        [
          # Parallel edges, a repeated label, and a node that is nowhere.
          node [ id 0 label "Z&#252;rich" Longitude 8.5 Latitude 47.4 graphics [ w 1 ] ]
          edge [ source 0 target 1 value 2.5 ]
          node [ label "None" id 1 Longitude 7.4 Latitude 46.9 ]
          node [ id 2 label "None" ]
          edge [ source 0 target 1 value 3 LinkLabel "two
        lines" ]
          edge[target 2 source 1 value 1e1]
        ]
        """;

    public const string Sndlib = """
        ?SNDlib native format; type: network; version: 1.0
        META (
          origin = somewhere (synthetic)
        )
        NODES (
          A ( 1.5 50 )
          B ( 2.5 51 )
          C
        )
        LINKS (
          L1 ( A B ) 0.00 0.00 7.00 0.00 ( 40.00 9.00 )
          L2 ( B C ) 5.00 0.00 8.00 0.00 ( )
        )
        DEMANDS (
          D1 ( A C ) 1 2.50 UNLIMITED
        )
        ADMISSIBLE_PATHS (
          D1 (
            P0 ( L1 L2 )
          )
        )
        """;

    public const string SndlibXml = """
        <?xml version="1.0" encoding="ISO-8859-1"?>
        <network xmlns="http://sndlib.zib.de/network">
         <networkStructure>
          <nodes coordinatesType="geographical">
           <node id="A"><coordinates><x>1.5</x><y>50</y></coordinates></node>
           <node id="B"><coordinates><x>2.5</x><y>51</y></coordinates></node>
           <node id="C"/>
          </nodes>
          <links>
           <link id="L1"><source>A</source><target>B</target><routingCost>7</routingCost>
            <additionalModules><addModule><capacity>40</capacity><cost>9</cost></addModule></additionalModules></link>
           <link id="L2"><source>B</source><target>C</target><routingCost>8</routingCost></link>
          </links>
         </networkStructure>
         <demands><demand id="D1"><source>A</source><target>C</target><demandValue>2.5</demandValue></demand></demands>
        </network>
        """;

    public const string Repetita =
        "NODES 2\nlabel x y\nPerth 0.0 0.0\nDarwin 0.0 0.0\n\n"
        + "EDGES 2\nlabel src dest weight bw delay\nLink_0 0 1 200 9 7\nLink_1 1 0 300 9 7\n";

    public const string Metis = "% a weight for each node and edge\n4 2 011\n9 3 5\n9\n% between\n9 1 5 4 6\n9 3 6\n";

    public const string MatrixMarket =
        "%%MatrixMarket matrix coordinate real symmetric\n% lower half\n3 3 3\n2 1 .5\n3 2 -2\n3 3 1\n";

    public static readonly string Osm = OsmText.Xml(
        "w1 21 22 name=High~Street",
        "w2 22 32 maxspeed:forward=20",
        "w3 22 23",
        "w4 32 33 23 oneway=-1 maxspeed=30~mph",
        "w5 22 12 highway=footway",
        "r1 no_left_turn w1@from n22@via w2@to",
        "r2 no_u_turn w2@from w3@via w4@to",
        "r3 only_left_turn w1@from n21@via w77@to"
    );

    public static readonly Dictionary<string, string> ByName = new()
    {
        [nameof(Csv)] = Csv,
        [nameof(PgRouting)] = PgRouting,
        [nameof(NetworkX)] = NetworkX,
        [nameof(Dimacs)] = Dimacs,
        [nameof(Tntp)] = Tntp,
        [nameof(GraphML)] = GraphML,
        [nameof(Gml)] = Gml,
        [nameof(Osm)] = Osm,
        [nameof(Sndlib)] = Sndlib,
        [nameof(SndlibXml)] = SndlibXml,
        [nameof(Repetita)] = Repetita,
        [nameof(Metis)] = Metis,
        [nameof(MatrixMarket)] = MatrixMarket,
    };

    public static TheoryData<string> Names => [.. ByName.Keys];
}
