using Byway.Graphs;
using Byway.Prepared;
using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>Decides whether a job uses the graph's index, and builds one unasked for a job that repays it.</summary>
/// <remarks>A wrong guess costs time, and changes no distance.</remarks>
internal static class IndexChoice
{
    private const int Samples = 5;

    /// <summary>Null if searching is forecast to be faster, or there can be no index.</summary>
    /// <param name="scenario">The searched one.</param>
    /// <param name="indexedWork">That of the job on an index that is ready.</param>
    /// <param name="searches">How many searches the job takes without.</param>
    /// <param name="workOfSearch">Runs the search of a number, and tells its work.</param>
    /// <param name="pool">The threads that will do either.</param>
    public static GraphIndex? For(
        Scenario scenario,
        double indexedWork,
        int searches,
        Func<int, double> workOfSearch,
        WorkerPool pool
    )
    {
        var index = GraphIndex.Of(scenario.Graph);
        long size = scenario.Graph.Size;
        double readying = index.WorkToServe(scenario, pool);
        double work = indexedWork + (readying * pool.Cores);
        bool isTrifle = index.Shortcuts is not null && work <= GraphIndex.Trifle;
        if (!isTrifle && work >= (double)searches * size)
            return null;
        if (!isTrifle && readying > Samples * size)
        {
            double typical = Enumerable
                .Range(0, Samples)
                .Average(i => workOfSearch((int)((long)i * searches / Samples)));
            if (work >= searches * typical)
                return null;
        }
        return index.Build(pool) ? index : null;
    }
}
