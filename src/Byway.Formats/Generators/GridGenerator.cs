namespace Byway.Formats;

/// <summary>
/// A two-way grid, as near to square as can be, with weights of 1 to 1,000. Its last row may be short.
/// </summary>
internal sealed class GridGenerator(GeneratorSettings settings) : Generator(settings)
{
    private const double DegreesApart = 0.001;

    private readonly int _width = (int)Math.Ceiling(Math.Sqrt(settings.Nodes));

    public override Func<int, Point> Places =>
        node => new Point(Math.Round(node % _width * DegreesApart, 6), Math.Round(node / _width * DegreesApart, 6));

    public override void Emit(EdgeSink add)
    {
        for (int node = 0; node < NodeCount; node++)
        {
            if ((node + 1) % _width != 0 && node + 1 < NodeCount)
                add(node, node + 1, twoWay: true, 1 + Draw(0, node, 1000));
            if (node + _width < NodeCount)
                add(node, node + _width, twoWay: true, 1 + Draw(1, node, 1000));
        }
    }
}
