namespace Byway.Questions;

/// <summary>The closures that a traveller meets, in their order, for a page.</summary>
internal static class JourneyRows
{
    public static void Add(Scene scene, string title, Journey journey)
    {
        var trip = scene.Trip;
        var names = trip.Names;
        var travelled = journey.Walk.Travelled();
        SceneRow Row(EdgeFailure failure, int index)
        {
            var (edge, from) = Simulations.StepOf(trip, journey, failure);
            string road = names.Directions?.Road(edge, from) ?? $"edge {names.Edge(edge, from)}";
            string place = names.Node(journey.Walk.Nodes[failure.AfterSteps]);
            string how = Simulations.IsMet(trip, journey, failure) ? "found" : "announced as";
            var reached = travelled[failure.AfterSteps];
            string end = !journey.Arrived && index == journey.FailuresMet.Length - 1 ? " No way on remains." : "";
            string caption = $"After {names.Length(reached)}, at {place}, {road} is {how} closed.{end}";
            return new SceneRow([index + 1, road, place, reached], caption)
            {
                Closed = [Part.Edge(edge)],
                Keys = [trip.Network.EdgeId(edge)],
            };
        }

        SceneColumn[] columns =
        [
            SceneColumn.Rank with
            {
                Name = "Order",
            },
            SceneColumn.Text("Closed"),
            SceneColumn.Note("Learnt of at"),
            SceneColumn.Length("After"),
        ];
        scene.StartsChosen = false;
        scene.Marked.Add(("closed", [.. journey.FailuresMet.Select(failure => failure.Edge)]));
        if (journey.FailuresMet.Length > 0)
            scene.Legend["closed"] = "Closed";
        var table = new SceneTable(title, columns) { Hint = "The numbers on the map give the order of the closures." };
        scene.Add(table, [.. journey.FailuresMet.Select(Row)]);
    }
}
