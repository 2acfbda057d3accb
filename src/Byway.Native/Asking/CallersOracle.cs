namespace Byway.Native;

/// <summary>A byway_oracle.</summary>
internal sealed unsafe class CallersOracle(
    delegate* unmanaged<void*, int*, int*, long, int*, int*, int> oracle,
    void* context
)
{
    private enum Verdict
    {
        Accept,
        ForbidNodes,
        ForbidEdges,
        Abort,
    }

    public OracleAnswer Judge(Route route)
    {
        int first = -1;
        int last = -1;
        int answer;
        fixed (
            int* nodes = route.Nodes.AsSpan(),
                edges = route.Edges.AsSpan()
        )
        {
            answer = oracle(context, nodes, edges, route.Edges.Length, &first, &last);
        }

        return (Verdict)answer switch
        {
            Verdict.Accept => OracleAnswer.Accept,
            Verdict.ForbidNodes => OracleAnswer.ForbidNodes(first, last),
            Verdict.ForbidEdges => OracleAnswer.ForbidEdges(first, last),
            Verdict.Abort => throw new CallException(Status.Cancelled, "The oracle stopped the search."),
            _ => throw new CallException(
                Status.Argument,
                $"The oracle answered {answer}, which is none of its constants."
            ),
        };
    }
}
