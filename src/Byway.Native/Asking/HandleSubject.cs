using Byway.Primitives;
using Byway.Questions;

namespace Byway.Native;

/// <summary>A byway_graph as what a question is asked of.</summary>
internal sealed class HandleSubject(GraphHandle handle) : NetworkSubject(handle.Graph, handle.Network)
{
    public GraphHandle Handle => handle;

    public override Formats.Column? Weight =>
        handle switch
        {
            { Network: null } => base.Weight,
            // The caller's numbers may be metres or money, whatever the column was that they replace.
            { Reweighing: OwnWeights } => null,
            _ => handle.Weight,
        };

    public static HandleSubject Of(nint graph) => new(Handles.Get<GraphHandle>(graph));

    public override List<Message> Save(string path, CancellationToken cancellation) => handle.Save(path, cancellation);

    protected override NetworkSubject Divided(string[] names) =>
        HasFile ? new HandleSubject(handle.WithPlaces(names)) : this;
}
