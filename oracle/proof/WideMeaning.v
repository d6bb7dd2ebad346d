(* The words in which the theorems on wide finger trees are stated. Nothing here uses their algorithms. *)
From Funseqset Require Export FingerMeaning Wide.

Definition legal (G : Geometry) : Prop := 4 <= leaf_capacity G /\ 4 <= branch_capacity G.

Section Words.
  Context {A M : Type} {How : Measure A M}.

  Fixpoint under (x : item A M) : list A :=
    match x with Element a => [a] | Node _ xs => flat_map under xs end.

  (* The list that a tree stands for. Its height is its own length. *)
  Fixpoint listed (t : spine A M) : list A :=
    match t with [] => [] | (front, back) :: above => under front ++ listed above ++ under back end.

  Variable G : Geometry.

  (* Its elements are all h steps down. Each node in it is at least a quarter full, and has the right measure. *)
  Fixpoint full (h : nat) (x : item A M) : Prop :=
    match h, x with
    | 0, Element _ => True
    | S h, Node m xs => m = total (under x) /\ minimum G h <= length xs <= capacity G h /\ Forall (full h) xs
    | _, _ => False
    end.

  (* The same, except that the node itself may be short. *)
  Definition is_digit (h : nat) (x : item A M) : Prop :=
    match x with
    | Node m xs => m = total (under x) /\ length xs <= capacity G h /\ Forall (full h) xs
    | Element _ => False
    end.

  (* The levels from h up. The top one has a digit. *)
  Fixpoint levels_from (h : nat) (t : spine A M) : Prop :=
    match t with
    | [] => True
    | (front, back) :: above =>
        is_digit h front /\ is_digit h back /\ levels_from (S h) above /\
        (above = [] -> items front ++ items back <> [])
    end.

  Definition wide_and_sound (t : spine A M) : Prop := levels_from 0 t.
End Words.
