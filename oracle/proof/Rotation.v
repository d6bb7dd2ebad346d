(* `Forest`'s scheme on lists, as in src/funseqset/detail/tour/tour_editor.hpp. A tour is a cycle, which is
   stored from any place on, and a mark says where it starts. *)
From Funseqset Require Export Model.

Record stored := { start : pair; cycle : list pair }.

(* What stands before a pair, and what after it. *)
Definition around (p : pair) (c : list pair) : list pair * list pair :=
  match search (is p) c with Some (l, _, r) => (l, r) | None => (c, []) end.

Definition tour_of (s : stored) : tree := let (l, r) := around (start s) (cycle s) in start s :: r ++ l.

(* Nothing moves. *)
Definition mark (v : nat) (s : stored) : stored := {| start := (v, v); cycle := cycle s |}.

(* One tree is rotated, and goes in beside the other's vertex. The other stays as it is stored. *)
Definition splice (into_v : bool) (u : nat) (su : stored) (v : nat) (sv : stored) : stored :=
  let (lu, ru) := around (u, u) (cycle su) in
  let (lv, rv) := around (v, v) (cycle sv) in
  {| start := start sv;
     cycle := if into_v then lv ++ (v, v) :: (v, u) :: ((u, u) :: ru ++ lu) ++ (u, v) :: rv
              else lu ++ (u, v) :: (rv ++ lv ++ [(v, v)]) ++ (v, u) :: (u, u) :: ru |}.

(* A part keeps the old start if it has that, and otherwise starts just after the arc that led into it. *)
Definition next_start (old : pair) (from_the_arc : list pair) : pair :=
  if pair_in old from_the_arc then old else hd old from_the_arc.

(* Puts the part between the arcs and the rest in the paper's order. *)
Definition in_order {T} (old second_arc : pair) (between : list pair) (inner outer : T) : T * T :=
  if pair_in old (between ++ [second_arc]) then (outer, inner) else (inner, outer).

Definition parts (old : pair) (l between : list pair) (second_arc : pair) (r : list pair) : stored * stored :=
  in_order old second_arc between {| start := next_start old between; cycle := between |}
                                  {| start := next_start old (r ++ l); cycle := l ++ r |}.

Definition sever (u v : nat) (s : stored) : option (stored * stored) :=
  match search (is (u, v)) (cycle s) with
  | Some (l, _, r) =>
      match search (is (v, u)) r, search (is (v, u)) l with
      | Some (between, _, r), _ => Some (parts (start s) l between (v, u) r)
      | _, Some (l, _, between) => Some (parts (start s) l between (u, v) r)
      | _, _ => None
      end
  | None => None
  end.

(* A forest of any kind of tree. The C++ finds a vertex's tree by parent ids, and not by a search. *)
Record Trees (T : Type) := {
  pairs_of : T -> list pair;
  lone : nat -> T;
  join : nat -> T -> nat -> T -> T;
  part : nat -> nat -> T -> option (T * T);
  turn : nat -> T -> T
}.
Arguments pairs_of {T}. Arguments lone {T}. Arguments join {T}. Arguments part {T}. Arguments turn {T}.

Definition take {T} (K : Trees T) (v : nat) (f : list T) : option (T * list T) :=
  match search (fun t => pair_in (v, v) (pairs_of K t)) f with Some (l, t, r) => Some (t, l ++ r) | None => None end.

Definition perform_on {T} (K : Trees T) (f : list T) (op : operation) : list T :=
  match op with
  | Link u v =>
      match take K u f with
      | Some (tu, others) => match take K v others with Some (tv, rest) => join K u tu v tv :: rest | None => f end
      | None => f
      end
  | Cut u v =>
      match u =? v, take K u f with
      | false, Some (t, rest) => match part K u v t with Some (a, b) => a :: b :: rest | None => f end
      | _, _ => f
      end
  | Reroot v => match take K v f with Some (t, rest) => turn K v t :: rest | None => f end
  end.

Definition trees_after {T} (K : Trees T) (n : nat) (ops : list operation) : list T :=
  fold_left (perform_on K) ops (map (lone K) (seq 0 n)).

Section Capacity.
  (* Of a leaf. *)
  Variable capacity : nat.

  (* The smaller tree goes into the larger. All that are too long for a leaf count as equal. *)
  Definition goes_into (cu cv : list pair) : bool := min (length cu) (S capacity) <=? min (length cv) (S capacity).

  (* A tour that fits in a leaf is stored from its start. *)
  Definition tidy (s : stored) : stored :=
    if length (cycle s) <=? capacity then {| start := start s; cycle := tour_of s |} else s.

  Definition rotations : Trees stored := {|
    pairs_of := cycle;
    lone v := {| start := (v, v); cycle := [(v, v)] |};
    join u su v sv := tidy (splice (goes_into (cycle su) (cycle sv)) u su v sv);
    part u v s := match sever u v s with Some (a, b) => Some (tidy a, tidy b) | None => None end;
    turn v s := tidy (mark v s) |}.
End Capacity.
