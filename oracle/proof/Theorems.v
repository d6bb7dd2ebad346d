(* Everything that is proved. Read the statements, and skip from `Proof` to `Qed`: Coq checks that part.

   `In x list` says that the list has x, and `++` joins two lists. `/\` is "and", `\/` is "or", `~` is "not",
   `->` is "implies", and `<->` is "exactly when". `Some x` is an answer, and `None` is none.
   The words of the statements are defined in Meaning.v, FingerMeaning.v and WideMeaning.v. *)
From Funseqset Require Import Model Meaning Finger FingerMeaning Paper Brackets.
From Funseqset Require Import Forests Roots FingerLaws PaperLaws BracketLaws.
From Funseqset Require Rotation WideMeaning WideForest RotationLaws WideLaws WideForestLaws.

(* THE PAPER'S FOREST, ON LISTS (Model.v)

   For any number of vertices n and any list of operations, including those that are not possible and those
   that name no vertex. `forest_after n ops` is what the paper's functions give: a list of tours.
   `edges_after n ops` is the edges that were linked and not cut, which knows of no tour. *)

Theorem every_tour_is_well_formed : forall n ops tour,
  In tour (forest_after n ops) -> well_formed tour.
Proof.
  intros n ops tour T. pose proof (always_holds n ops) as H.
  exact (round_trip_well_formed _ _ (acyclic _ _ _ H) (tree_within H _ T) (tree_no_dup H _ T) (trip H _ T)).
Qed.

(* Over the vertices of all tours, each of 0 to n - 1 is counted once, and no other number at all. *)
Theorem each_vertex_is_in_exactly_one_tour : forall n ops v,
  count_occ Nat.eq_dec (flat_map vertices (forest_after n ops)) v = if v <? n then 1 else 0.
Proof. intros. eapply tours_with, always_holds. Qed.

Theorem the_arcs_are_the_edges : forall n ops u v,
  u <> v /\ In (u, v) (concat (forest_after n ops)) <-> edges_after n ops u v.
Proof. intros. eapply arcs_right, always_holds. Qed.

Theorem the_edges_form_a_forest : forall n ops, is_forest (edges_after n ops).
Proof. intros. apply always_holds. Qed.

Theorem connected_means_a_path : forall n ops u v,
  fst (connected u v (forest_after n ops)) = true <-> u < n /\ v < n /\ path (edges_after n ops) u v.
Proof. intros. apply connected_right, always_holds. Qed.

(* ROOTS

   `joined u v f` is the answer of `connected`. Each theorem is about every vertex w, in whatever tree. *)

Theorem every_vertex_has_a_root_in_its_tree : forall n ops w, let f := forest_after n ops in
  w < n -> exists r, root_of w f = Some r /\ joined w r f = true.
Proof. intros n ops. exact (has_root (always_holds n ops)). Qed.

Theorem a_tree_has_one_root : forall n ops u w, let f := forest_after n ops in
  joined u w f = true -> root_of u f = root_of w f.
Proof. intros n ops. exact (joined_root (always_holds n ops)). Qed.

Theorem reroot_moves_one_root : forall n ops v w r, let f := forest_after n ops in
  root_of w f = Some r -> root_of w (reroot v f) = Some (if joined w v f then v else r).
Proof. intros. eapply reroot_root; [apply always_holds|assumption]. Qed.

Theorem link_gives_the_first_tree_the_root_of_the_second : forall n ops u v w r, let f := forest_after n ops in
  root_of w f = Some r -> root_of w (link u v f) = if joined w u f && (v <? n) then root_of v f else Some r.
Proof. intros. eapply link_root; [apply always_holds|assumption]. Qed.

(* Who is still joined to its root keeps it. The part that is cut off is rooted at its end of the edge. *)
Theorem cut_roots_the_loose_part_at_the_edge : forall n ops u v w r,
  let f := forest_after n ops in let after := cut u v f in
  root_of w f = Some r -> root_of w after = Some (if joined w r after then r else if joined w u after then u else v).
Proof. intros. eapply cut_root; [apply always_holds|assumption]. Qed.

(* THE FINGER TREE (Finger.v), of any elements A under any monoid M

   `elements t` is its list, and `total list` is a list's measure. `sound t` says that t has the shape of a
   2-3 finger tree, and that every measure cached in it is the total of the elements below. *)
Section FingerTree.
  Context {A M : Type} {How : Measure A M} {Laws : Monoid How}.
  Implicit Types (s t : finger A M) (a : A).

  Theorem the_empty_tree_is_sound : sound (Empty : finger A M).
  Proof. exact I. Qed.

  Theorem the_cached_measure_is_the_total : forall t, sound t -> of_tree t = total (elements t).
  Proof. exact (tree_right 0). Qed.

  Theorem push_front_adds_at_the_front : forall a t,
    sound t -> sound (push_front a t) /\ elements (push_front a t) = a :: elements t.
  Proof. exact push_front_good. Qed.

  Theorem push_back_adds_at_the_back : forall a t,
    sound t -> sound (push_back t a) /\ elements (push_back t a) = elements t ++ [a].
  Proof. exact push_back_good. Qed.

  Theorem view_front_takes_the_first : forall t, sound t ->
    match view_front t with
    | Some (a, rest) => sound rest /\ elements t = a :: elements rest
    | None => elements t = []
    end.
  Proof. exact view_front_good. Qed.

  Theorem view_back_takes_the_last : forall t, sound t ->
    match view_back t with
    | Some (rest, a) => sound rest /\ elements t = elements rest ++ [a]
    | None => elements t = []
    end.
  Proof. exact view_back_good. Qed.

  (* Coq's lists have a `concat` already, so that of `FingerTree` is `append` here. *)
  Theorem concat_joins_the_lists : forall s t,
    sound s -> sound t -> sound (append s t) /\ elements (append s t) = elements s ++ elements t.
  Proof. exact append_good. Qed.

  (* For any test of measures. One that stays true once it is true has only one such place. *)
  Theorem split_parts_the_list_where_the_test_turns_true : forall (test : M -> bool) t, sound t ->
    let (l, r) := Finger.split test t in
    sound l /\ sound r /\ elements l ++ elements r = elements t /\
    (elements l = [] \/ test (total (elements l)) = false) /\
    forall a rest, elements r = a :: rest -> test (total (elements l ++ [a])) = true.
  Proof. exact split_sound. Qed.

  Theorem reverse_reverses_the_list : forall t, sound t -> sound (reverse t) /\ elements (reverse t) = rev (elements t).
  Proof. intros t. exact (reverse_good t 0). Qed.

  Theorem depth_is_logarithmic : forall t, sound t -> depth t <= 2 * Nat.log2 (length (elements t)) + 1.
  Proof. intros t [->|]%depth_bound; simpl in *; lia. Qed.
End FingerTree.

(* THE PAPER'S STRUCTURE (Paper.v): a finger tree of finger trees, measured by any kind of set

   By these two, the theorems about `forest_after` hold of it. *)

Theorem the_finger_trees_hold_the_tours_of_the_lists : forall S (Kind : Sets S) n ops,
  map elements (elements (paper_after n ops)) = forest_after n ops.
Proof. intros. apply same_after. Qed.

Theorem on_finger_trees_connected_means_a_path : forall S (Kind : Sets S) n ops u v,
  fst (paper_connected u v (paper_after n ops)) = true <-> u < n /\ v < n /\ path (edges_after n ops) u v.
Proof. intros. rewrite same_answer. apply connected_means_a_path. Qed.

(* Its trees stay balanced. That says nothing of the work on their sets, which is linear. *)
Theorem the_papers_trees_stay_balanced : forall S (Kind : Sets S) n ops, let f := paper_after n ops in
  depth f <= 2 * Nat.log2 (length (elements f)) + 1 /\
  forall t, In t (elements f) -> depth t <= 2 * Nat.log2 (length (elements t)) + 1.
Proof. intros. apply balanced_after. Qed.

(* THE BRACKET MEASURE (Brackets.v) *)

Theorem the_bracket_measure_is_a_monoid : Monoid by_brackets.
Proof. exact brackets_monoid. Qed.

(* Take any tour, and store it from any place on. The unmatched arcs between two vertices count the edges of
   the shortest path between them. *)
Theorem the_bracket_measure_gives_the_distance : forall n ops first second before u between v after,
  In (first ++ second) (forest_after n ops) ->
  second ++ first = before ++ (u, u) :: between ++ (v, v) :: after ->
  let rest := total (marks (before ++ [(u, u)]) between) in
  distance (edges_after n ops) u v (closes rest + opens rest).
Proof. intros. eapply brackets_distance; [apply always_holds|eassumption..]. Qed.

(* `Forest`: ITS SCHEME ON LISTS (Rotation.v)

   Each tour is stored at some rotation, with a mark on its start. `tour_of` reads it from there. *)
Import Rotation WideMeaning WideForest.

Theorem stored_rotations_give_the_papers_tours : forall leaf_capacity n ops,
  map tour_of (trees_after (rotations leaf_capacity) n ops) = forest_after n ops.
Proof. intros. eapply (RotationLaws.tours_shown (fun s => s)); [|apply RotationLaws.rotations_show]. auto. Qed.

(* ITS WIDE FINGER TREE (Wide.v), for any legal capacities, and of any elements A under any monoid M

   `listed t` is its list, and `length t` its height. `wide_and_sound G t` says that every measure in it is right,
   that no node is over its capacity, and that each but the digits is a quarter full. *)
Section WideTree.
  Context {A M : Type} {How : Measure A M} {Laws : Monoid How} (G : Geometry) (Legal : legal G).
  Implicit Types (l r t : spine A M).

  Theorem wide_split_parts_the_list_at_the_element : forall test to t, wide_and_sound G t ->
    let '(l, r, _) := wide_split test to t in
    wide_and_sound G l /\ wide_and_sound G r /\
    (listed l, listed r) = match search test (listed t), to with
                           | Some (before, a, after), ToLeft => (before ++ [a], after)
                           | Some (before, a, after), ToRight => (before, a :: after)
                           | Some (before, a, after), ToNeither => (before, after)
                           | None, _ => (listed t, [])
                           end.
  Proof. intros test to t S%(WideLaws.wide_split_spec G test to). destruct (wide_split _ _ _) as [[]]. tauto. Qed.

  Theorem wide_concat_joins_the_lists : forall l between r,
    wide_and_sound G l -> wide_and_sound G r -> length between <= 3 ->
    let (t, _) := wide_concat G l between r in wide_and_sound G t /\ listed t = listed l ++ between ++ listed r.
  Proof. intros l b r L R F. generalize (WideLaws.wide_concat_spec G Legal l b r L R F). destruct (wide_concat _ _ _ _). tauto. Qed.

  Theorem wide_height_is_logarithmic : forall t, wide_and_sound G t -> length t <= Nat.log2 (length (listed t)) + 1.
  Proof. exact (WideLaws.height_bound G Legal). Qed.

  (* By default that is 15 * 7 ^ k. *)
  Theorem wide_nodes_make_it_lower_still : forall t k, wide_and_sound G t -> length t = 2 + k ->
    minimum G 0 * minimum G 1 ^ k <= length (listed t).
  Proof. eapply WideLaws.wide_height_bound; eassumption. Qed.

  (* A cost is the number of nodes that are read or made. *)
  Theorem the_cost_of_a_split : forall test to t, wide_and_sound G t -> snd (wide_split test to t) <= 5 * length t.
  Proof. intros test to t S%(WideLaws.wide_split_spec G test to). destruct (wide_split _ _ _) as [[]]. tauto. Qed.

  Theorem the_cost_of_a_concat : forall l between r,
    wide_and_sound G l -> wide_and_sound G r -> length between <= 3 ->
    snd (wide_concat G l between r) <= 16 * max (length l) (length r) + 14.
  Proof. intros l b r L R F. generalize (WideLaws.wide_concat_spec G Legal l b r L R F). destruct (wide_concat _ _ _ _). tauto. Qed.
End WideTree.

(* THE TWO TOGETHER (WideForest.v): rotations in wide finger trees, after any operations on n vertices *)
Section WideForest.
  Context {M : Type} {How : Measure pair M} {Laws : Monoid How} (G : Geometry) (Legal : legal G).

  Theorem wide_trees_hold_rotations_of_the_papers_tours : forall n ops,
    map (fun w => tour_of (stored_of w)) (trees_after (wide_trees G) n ops) = forest_after n ops.
  Proof.
    intros. eapply RotationLaws.tours_shown; [|exact (WideForestLaws.wide_trees_show G Legal n ops)]. intros s t []. auto.
  Qed.

  Theorem every_wide_tree_stays_sound : forall n ops w,
    In w (trees_after (wide_trees G) n ops) -> wide_and_sound G (body w).
  Proof. intros n ops w []%(WideForestLaws.wide_tree_facts G Legal). assumption. Qed.

  (* In the worst case, and so on any version, however often it is used. *)
  Theorem the_cost_of_a_link_is_logarithmic : forall n ops u wu v wv, let f := trees_after (wide_trees G) n ops in
    In wu f -> In wv f -> snd (wide_link G u wu v wv) <= 60 * Nat.log2 n + 282.
  Proof. intros. eapply (WideForestLaws.update_costs G Legal); eassumption. Qed.

  Theorem the_cost_of_a_cut_is_logarithmic : forall n ops u v w,
    In w (trees_after (wide_trees G) n ops) -> snd (wide_cut G u v w) <= 31 * Nat.log2 n + 107.
  Proof. intros n ops u v w W. apply (WideForestLaws.update_costs G Legal n ops u w v w W W). Qed.
End WideForest.
