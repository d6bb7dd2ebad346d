(* The words in which the theorems are stated. Nothing here uses the paper's functions. *)
From Funseqset Require Export Model.

(* A graph says of any two vertices whether an edge joins them. *)
Definition graph := nat -> nat -> Prop.

Inductive path (g : graph) : nat -> nat -> Prop :=
| stay v : path g v v
| step u v w : g u v -> path g v w -> path g u w.

(* A path of so many edges. *)
Inductive route (g : graph) : nat -> nat -> nat -> Prop :=
| here v : route g v v 0
| hop u v w k : g u v -> route g v w k -> route g u w (1 + k).

Definition distance (g : graph) (u v k : nat) : Prop := route g u v k /\ forall j, route g u v j -> k <= j.

Definition same_edge (a b u v : nat) : Prop := (a = u /\ b = v) \/ (a = v /\ b = u).

Definition minus (g : graph) (u v : nat) : graph := fun a b => g a b /\ ~ same_edge a b u v.

(* It has no cycle: without an edge, no path joins that edge's ends. *)
Definition is_forest (g : graph) : Prop := forall u v, g u v -> g v u /\ ~ path (minus g u v) u v.

(* A link counts only if both vertices exist and no path joins them. *)
Definition next_edges (n : nat) (g : graph) (op : operation) : graph :=
  match op with
  | Link u v => fun a b => g a b \/ (same_edge a b u v /\ u < n /\ v < n /\ ~ path g u v)
  | Cut u v => minus g u v
  | Reroot _ => g
  end.

(* The edges that were linked and not cut. *)
Definition edges_after (n : nat) (ops : list operation) : graph :=
  fold_left (next_edges n) ops (fun _ _ => False).

Definition pair_dec (p q : pair) : {p = q} + {p <> q}.
Proof. repeat decide equality. Qed.

Definition occurrences (p : pair) (t : tree) : nat := count_occ pair_dec t p.

(* Those that a tour mentions, each once. *)
Definition vertices (t : tree) : list nat := nodup Nat.eq_dec (map fst t ++ map snd t).

(* The rules of oracle/checkers/tour_checker.cpp, under their names there. *)
Record well_formed (t : tree) : Prop := {
  pair_count : length t + 2 = 3 * length (vertices t);
  vertex_once : forall v, In v (vertices t) -> occurrences (v, v) t = 1;
  arc_once : forall u v, In (u, v) t -> occurrences (v, u) t = 1;
  (* The ends are the starts, moved round by one. *)
  chaining : map snd t = skipn 1 (map fst t) ++ firstn 1 (map fst t);
  (* An arc between the two arcs of an edge has its reverse there too. *)
  nesting : forall l a b between r, t = l ++ (a, b) :: between ++ (b, a) :: r ->
            forall c d, In (c, d) between -> In (d, c) between
}.
