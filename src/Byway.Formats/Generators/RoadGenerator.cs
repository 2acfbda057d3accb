namespace Byway.Formats;

/// <summary>
/// A town without end: fast main roads, blocks of slower streets, some of them one-way, and dead ends. Weights are
/// tenths of a second.
/// </summary>
/// <remarks>
/// Junctions lie on a shaken grid. Its border and every fourth row and column are two-way main roads. Between two main
/// columns, a row's street is two-way, or one-way from end to end, or two-way with one gap. So every junction reaches a
/// main road and is reached from one, whatever else is added. The other nodes, about a fifth, end two-way lanes that
/// lead nowhere.
/// </remarks>
internal sealed class RoadGenerator : Generator
{
    private const int Block = 4;

    // In millionths of a degree, which near the equator are about 0.11 m.
    private const int Spacing = 1000;
    private const int Shake = 500;

    private readonly int _width;
    private readonly int _height;

    public RoadGenerator(GeneratorSettings settings)
        : base(settings)
    {
        int junctions = NodeCount - (NodeCount / 5);
        _width = (int)Math.Sqrt(junctions);
        _height = junctions / _width;
    }

    private enum Purpose
    {
        East,
        North,
        Street,
        Gap,
        Crossing,
        Lane,
    }

    public override Func<int, Point> Places => node => new Point(Place(node).X / 1e6, Place(node).Y / 1e6);

    private int Junctions => _width * _height;

    public override void Emit(EdgeSink add)
    {
        void Road(int from, int to, bool twoWay, int kmPerHour)
        {
            var start = Place(from);
            var end = Place(to);
            double east = end.X - start.X;
            double north = end.Y - start.Y;
            add(from, to, twoWay, 1 + (long)(4 * Math.Sqrt((east * east) + (north * north)) / kmPerHour));
        }

        for (int node = 0; node < Junctions; node++)
        {
            var (row, column) = Math.DivRem(node, _width);
            if (column + 1 < _width)
            {
                int blockStart = node - (column % Block);
                int kind = Draw(Purpose.Street, blockStart, 10);
                if (IsMain(row, _height))
                    Road(node, node + 1, twoWay: true, MainSpeed(row));
                else if (kind < 2)
                    Road(node, node + 1, twoWay: false, 30);
                else if (kind < 4)
                    Road(node + 1, node, twoWay: false, 30);
                else if (kind < 8 || Draw(Purpose.Gap, blockStart, Block) != column % Block)
                    Road(node, node + 1, twoWay: true, 30);
            }
            if (row + 1 < _height)
            {
                int kind = Draw(Purpose.Crossing, node, 10);
                if (IsMain(column, _width))
                    Road(node, node + _width, twoWay: true, MainSpeed(column));
                else if (kind == 0)
                    Road(node + _width, node, twoWay: false, 30);
                else if (kind < 4)
                    Road(node, node + _width, twoWay: kind > 1, 30);
            }
        }
        for (int node = Junctions; node < NodeCount; node++)
            Road(LaneStart(node), node, twoWay: true, 20);
    }

    private static bool IsMain(int line, int lines) => line % Block == 0 || line == lines - 1;

    private static int MainSpeed(int line)
    {
        if (line % (Block * Block * Block) == 0)
            return 100;
        return line % (Block * Block) == 0 ? 70 : 50;
    }

    private int Draw(Purpose purpose, int item, int bound) => Draw((int)purpose, item, bound);

    // Lanes are spread evenly over the junctions, each shifted a little.
    private int LaneStart(int node)
    {
        long even = (long)(node - Junctions) * Junctions / (NodeCount - Junctions);
        return (int)((even + Draw(Purpose.Lane, node, Block)) % Junctions);
    }

    private (long X, long Y) Place(int node)
    {
        var (x, y) = node < Junctions ? OnGrid(node) : Place(LaneStart(node));
        return (x + Draw(Purpose.East, node, Shake), y + Draw(Purpose.North, node, Shake));
    }

    private (long X, long Y) OnGrid(int node) => ((long)(node % _width) * Spacing, (long)(node / _width) * Spacing);
}
