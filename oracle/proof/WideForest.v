(* Rotation.v's link and cut on wide finger trees, with the splits and concats of tour_editor.hpp. Each also gives
   the number of nodes that it touches. Whatever is looked up in `listed t` takes one walk between a leaf and the
   top, and counts as the height of t. *)
From Funseqset Require Export Rotation WideMeaning.

Record wide_tour (M : Type) := { first_pair : pair; body : spine pair M }.
Arguments first_pair {M}. Arguments body {M}.

Section Updates.
  Context {M : Type} {How : Measure pair M} (G : Geometry).
  Notation wide_tour := (wide_tour M).

  Definition stored_of (w : wide_tour) : stored := {| start := first_pair w; cycle := listed (body w) |}.

  (* The guest is rotated at its vertex g, and goes in beside the host's vertex h. *)
  Definition graft (g : nat) (guest : spine pair M) (g_to : side) (h : nat) (host : spine pair M) (h_to : side) :=
    let '(head, tail, c1) := wide_split (is (g, g)) g_to guest in
    let (inner, c2) := wide_concat G tail [] head in
    let '(l, r, c3) := wide_split (is (h, h)) h_to host in
    let (l, c4) := wide_concat G l [(h, g)] inner in
    let (whole, c5) := wide_concat G l [(g, h)] r in
    (whole, length guest + length host + c1 + c2 + c3 + c4 + c5).

  Definition wide_link (u : nat) (wu : wide_tour) (v : nat) (wv : wide_tour) : wide_tour * nat :=
    let (whole, cost) := if goes_into (leaf_capacity G) (listed (body wu)) (listed (body wv))
                         then graft u (body wu) ToRight v (body wv) ToLeft
                         else graft v (body wv) ToLeft u (body wu) ToRight in
    ({| first_pair := first_pair wv; body := whole |}, cost).

  Definition wide_parts (old : pair) (l between : spine pair M) (second_arc : pair) (r : spine pair M) :=
    let (outer, cost) := wide_concat G l [] r in
    (in_order old second_arc (listed between) {| first_pair := next_start old (listed between); body := between |}
                                              {| first_pair := next_start old (listed r ++ listed l); body := outer |},
     cost).

  (* It walks five times: to find the tree, the second arc, the old start, and the first pair of each part. *)
  Definition wide_cut (u v : nat) (w : wide_tour) : option (wide_tour * wide_tour) * nat :=
    let walks := 5 * length (body w) in
    let '(l, r, c1) := wide_split (is (u, v)) ToNeither (body w) in
    let arc_first := pair_in (v, u) (listed r) in
    if pair_in (u, v) (listed (body w)) && (arc_first || pair_in (v, u) (listed l)) then
      let '(a, b, c2) := wide_split (is (v, u)) ToNeither (if arc_first then r else l) in
      let (both, c3) := if arc_first then wide_parts (first_pair w) l a (v, u) b
                        else wide_parts (first_pair w) a b (u, v) r in
      (Some both, walks + c1 + c2 + c3)
    else (None, walks + c1).

  Definition wide_trees : Trees wide_tour := {|
    pairs_of w := listed (body w);
    lone v := {| first_pair := (v, v); body := fst (wide_concat G [] [(v, v)] []) |};
    join u wu v wv := fst (wide_link u wu v wv);
    part u v w := fst (wide_cut u v w);
    turn v w := {| first_pair := (v, v); body := body w |} |}.
End Updates.
