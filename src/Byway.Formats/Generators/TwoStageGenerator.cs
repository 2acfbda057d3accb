namespace Byway.Formats;

/// <summary>
/// A one-way network for recoverable routes. Edges lead to higher nodes, and each lies on a route from the first node
/// to the last.
/// </summary>
/// <remarks>
/// An edge costs about 100 at first and at most about 200 later for each step that it advances, give or take up to 50
/// in all. If long edges cost no more than short ones, the best route would be a few of them and leave nothing to
/// change.
/// </remarks>
internal abstract class TwoStageGenerator(GeneratorSettings settings) : Generator(settings)
{
    private const int FirstPurpose = -1;
    private const int UpperPurpose = -2;

    public sealed override string[] Columns => ["first", "upper"];

    public sealed override void Emit(EdgeSink add)
    {
        long edge = 0;
        foreach (var (from, to, steps) in Edges())
        {
            long first = (100L * steps) - 50 + Draw(FirstPurpose, edge, 101);
            long upper = (200L * steps) - 50 + Draw(UpperPurpose, edge, 101);
            add(from, to, twoWay: false, first, upper);
            edge++;
        }
    }

    protected abstract IEnumerable<(int From, int To, int Steps)> Edges();
}
